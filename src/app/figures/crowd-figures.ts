import { type Camera, Group } from 'three';
import { ZONES } from '../../character/body.ts';
import { casting, charactersInUse } from '../../character/casting.ts';
import { outfitOf } from '../../character/outfit.ts';
import { WALKER } from '../../character/walker/walker.ts';
import { underfootOf } from '../../ground/underfoot.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { Batches } from './batches.ts';
import type { CharacterBatch, Figure } from './character-batch.ts';
import { Viewpoint } from './viewpoint.ts';

/** Shares of the view's height from which a figure gets the middling mesh, an exact pose, and the whole mesh. */
const MIDDLING = 0.025;
const EXACT = 0.04;
const WHOLE = 0.09;

interface Role {
  batch: CharacterBatch;
  dress: number[];
}

const packed = (color: string): number => Number.parseInt(color.slice(1), 16);

function dressOf(scene: Scene, track: Track, batch: CharacterBatch): number[] {
  if (batch.character !== WALKER) return [packed(track.color ?? '#ffffff')];
  const outfit = outfitOf(scene, track);
  return [...ZONES.map((zone) => packed(outfit[zone])), outfit.build, outfit.figure];
}

/** Everyone in a take, drawn by instancing and skinned on the GPU. Draw calls depend on the characters alone. */
export class CrowdFigures {
  /** In world coordinates. */
  readonly object = new Group();
  /** So many of the largest figures are posed exactly as an export poses them, up to 2,048. */
  mostExact = 120;
  private readonly batches: Batches;
  private readonly viewpoint = new Viewpoint();
  private shown: { scene: Scene; take: Take } | undefined;
  /** By slot. They outlast the takes of a streaming bake. */
  private roles: (Role | undefined)[] = [];
  /** By track; made at the first update, since a streaming bake may replace the take before it. */
  private figures: (Figure & Role)[] | undefined;

  /** `onChange` is called when the picture needs drawing again. */
  constructor(private readonly onChange: () => void) {
    this.batches = new Batches(() => {
      this.roles = [];
      this.figures = undefined;
      onChange();
    });
    this.object.add(this.batches.object);
  }

  setTake(scene: Scene, take: Take): void {
    if (scene !== this.shown?.scene) {
      this.roles = [];
      this.batches.want(charactersInUse(scene));
    }
    this.shown = { scene, take };
    this.figures = undefined;
    this.onChange();
  }

  /** Resolves when the take's characters have loaded, or failed to. */
  ready(): Promise<void> {
    return this.batches.ready();
  }

  private cast(scene: Scene, take: Take): (Figure & Role)[] {
    const characterOf = casting(scene);
    const underfoot = underfootOf(scene);
    const newRole = (track: Track): Role => {
      const batch = this.batches.named(characterOf(track));
      return { batch, dress: dressOf(scene, track, batch) };
    };
    return take.tracks.map((track) => {
      const role = this.roles[track.slot] ?? newRole(track);
      this.roles[track.slot] = role;
      const { batch, dress } = role;
      return { batch, dress, height: track.height, performer: batch.character.perform(take, track, underfoot) };
    });
  }

  /** Call before each render: detail follows the camera. */
  update(frame: number, camera: Camera): void {
    if (!this.shown) return;
    const { scene, take } = this.shown;
    this.figures ??= this.cast(scene, take);
    const { figures, viewpoint } = this;
    viewpoint.set(camera, this.object);
    // The GPU's numbers are too coarse for places that are kilometres out, so it gets them from the camera.
    const anchor = this.batches.object.position.copy(viewpoint.position).round();
    const at = newPlacement();
    const add = (i: number, size: number, exact: boolean): void => {
      at.x -= anchor.x;
      at.y -= anchor.y;
      at.z -= anchor.z;
      figures[i].batch.add(figures[i], frame, at, exact && size >= WHOLE ? 0 : size >= MIDDLING ? 1 : 2, exact);
    };

    const near: { i: number; size: number }[] = [];
    for (let i = 0; i < figures.length; i++) {
      const track = take.tracks[i];
      if (!existsAt(track, frame)) continue;
      const size = viewpoint.sizeOf(samplePlacement(take, track, frame, at), track.height, MIDDLING);
      // A guide's gesture is in no table of steady poses.
      if (track.role !== 'walker') near.push({ i, size: Math.max(size, 1) });
      else if (size >= EXACT) near.push({ i, size });
      else add(i, size, false);
    }
    if (near.length > this.mostExact) near.sort((a, b) => b.size - a.size);
    const batches = this.batches.all();
    for (const batch of batches) batch.reserveExact(Math.min(near.length, this.mostExact));
    for (const [rank, { i, size }] of near.entries()) {
      samplePlacement(take, take.tracks[i], frame, at);
      add(i, size, rank < this.mostExact);
    }
    for (const batch of batches) batch.show();
  }

  dispose(): void {
    this.batches.dispose();
  }
}
