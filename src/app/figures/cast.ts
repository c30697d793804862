import { ZONES } from '../../character/body.ts';
import { casting } from '../../character/casting.ts';
import { outfitOf } from '../../character/outfit.ts';
import { WALKER } from '../../character/walker/walker.ts';
import { underfootOf } from '../../ground/underfoot.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Take, Track } from '../../take/take.ts';
import type { Batches } from './batches.ts';
import type { CharacterBatch, Figure } from './character-batch.ts';

interface Role {
  batch: CharacterBatch;
  dress: number[];
  /** A walker's dress, whose first colours serve any character as a speck. */
  outfit: number[];
}

export type Player = Figure & Pick<Role, 'batch'>;

const packed = (color: string): number => Number.parseInt(color.slice(1), 16);

/** Who plays each agent of a scene, and in what. All is made when first asked for, and kept by slot. */
export class Cast {
  private readonly characterOf: ReturnType<typeof casting>;
  private readonly roles: (Role | undefined)[] = [];
  /** Roles outlast the takes of a streaming bake; performers do not. */
  private stage: { take: Take; players: (Player | undefined)[]; underfoot: ReturnType<typeof underfootOf> } | undefined;

  constructor(
    readonly scene: Scene,
    private readonly batches: Batches,
  ) {
    this.characterOf = casting(scene);
  }

  roleOf(track: Track): Role {
    this.roles[track.slot] ??= this.newRole(track);
    return this.roles[track.slot] as Role;
  }

  playerOf(take: Take, track: Track): Player {
    if (this.stage?.take !== take) this.stage = { take, players: [], underfoot: underfootOf(this.scene) };
    const { players, underfoot } = this.stage;
    const known = players[track.slot];
    if (known) return known;
    const { batch, dress } = this.roleOf(track);
    const player = { batch, dress, height: track.height, performer: batch.character.perform(take, track, underfoot) };
    players[track.slot] = player;
    return player;
  }

  private newRole(track: Track): Role {
    const batch = this.batches.named(this.characterOf(track));
    const worn = outfitOf(this.scene, track);
    const outfit = [...ZONES.map((zone) => packed(worn[zone])), worn.build, worn.figure];
    return { batch, outfit, dress: batch.character === WALKER ? outfit : [packed(track.color ?? '#ffffff')] };
  }
}
