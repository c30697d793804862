import { showing } from '../../character/acting/repertoire.ts';
import { type Body, ZONES } from '../../character/body.ts';
import { casting } from '../../character/casting.ts';
import { dressOf } from '../../character/dress.ts';
import { outfitOf } from '../../character/outfit.ts';
import { propsOf } from '../../character/props/props.ts';
import { underfootOf } from '../../ground/underfoot.ts';
import { packDress } from '../../player/figure-batch.ts';
import { packColor } from '../../player/figure-shader.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Take, Track } from '../../take/take.ts';
import type { Batches } from './batches.ts';
import type { CharacterBatch, Figure } from './character-batch.ts';

interface Role {
  batch: CharacterBatch;
  body: Body;
  dress: number[];
  /** A walker's colours, of which the first serve any character as a speck. */
  outfit: number[];
}

export type Player = Figure & Pick<Role, 'batch'>;

/** Who plays each agent of a scene, and in what. All is made when first asked for, and kept by slot. */
export class Cast {
  private readonly characterOf: ReturnType<typeof casting>;
  private readonly roles: (Role | undefined)[] = [];
  private readonly dresses = new Map<string, number[]>();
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
    const { batch, body, dress } = this.roleOf(track);
    const performer = batch.character.perform(take, track, underfoot);
    const player = {
      batch,
      body,
      dress,
      scale: track.height / batch.character.height,
      performer,
      gait: performer.gait ?? 0,
      show: performer.playbill && showing(batch.character, performer),
    };
    players[track.slot] = player;
    return player;
  }

  /** Those who dress alike share their numbers, which then stay in the processor's cache. */
  private shared(dress: number[]): number[] {
    const known = this.dresses.get(dress.join()) ?? dress;
    this.dresses.set(dress.join(), known);
    return known;
  }

  private newRole(track: Track): Role {
    const batch = this.batches.named(this.characterOf(track), propsOf(this.scene, track));
    const worn = outfitOf(this.scene, track);
    const dress = dressOf(this.scene, track, batch.character);
    this.batches.prepare(batch, dress.body);
    return {
      batch,
      body: dress.body,
      dress: this.shared(packDress(dress)),
      outfit: ZONES.map((zone) => packColor(worn[zone])),
    };
  }
}
