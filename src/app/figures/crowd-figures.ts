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

/** Seconds of footsteps that a live view plans in one frame while its playhead moves: about a millisecond's work. */
const PLANNING = 10;

const LIVE_EXACT = 120;

/** The placement of the figure in hand. */
const at = newPlacement();

interface Near {
  i: number;
  size: number;
}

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
  mostExact = LIVE_EXACT;
  /** The least size worth ranking, judged from the last frame, so that thousands need not be sorted. */
  private leastNear = EXACT;
  private lastFrame = Number.NaN;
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

  /** A live view cuts corners to keep up. One that asks for more exact figures is making a film, and can wait. */
  private get isLive(): boolean {
    return this.mostExact <= LIVE_EXACT;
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

  private add(figure: Figure & Role, frame: number, size: number, exact: boolean): void {
    const anchor = this.batches.object.position;
    at.x -= anchor.x;
    at.y -= anchor.y;
    at.z -= anchor.z;
    const detail = exact && size >= WHOLE ? 0 : size >= MIDDLING ? 1 : 2;
    if (exact) figure.batch.addExact(figure, frame, at, detail);
    // A character's own count of its steps must be made from the take's start, which is too long a wait for a speck.
    else figure.batch.addSteady(figure, frame, at, detail, this.isLive && detail === 2);
  }

  /** Adds all who are too small for an exact pose, and gives the others, the largest first. */
  private addFar(take: Take, figures: (Figure & Role)[], frame: number): Near[] {
    const near: Near[] = [];
    for (let i = 0; i < figures.length; i++) {
      const track = take.tracks[i];
      if (!existsAt(track, frame)) continue;
      const size = this.viewpoint.sizeOf(samplePlacement(take, track, frame, at), track.height, MIDDLING);
      // A guide's gesture is in no table of steady poses.
      if (track.role !== 'walker') near.push({ i, size: Math.max(size, 1) });
      else if (size >= this.leastNear) near.push({ i, size });
      else this.add(figures[i], frame, size, false);
    }
    return near.sort((a, b) => b.size - a.size);
  }

  /** Call before each render: detail follows the camera. */
  update(frame: number, camera: Camera): void {
    if (!this.shown) return;
    const { scene, take } = this.shown;
    this.figures ??= this.cast(scene, take);
    this.viewpoint.set(camera, this.object);
    // The GPU's numbers are too coarse for places that are kilometres out, so it gets them from the camera.
    this.batches.object.position.copy(this.viewpoint.position).round();
    const near = this.addFar(take, this.figures, frame);
    const batches = this.batches.all();
    for (const batch of batches) batch.reserveExact(Math.min(near.length, this.mostExact));
    let planning = frame === this.lastFrame ? Infinity : PLANNING;
    let isBehind = near.length < this.mostExact && this.leastNear > EXACT;
    this.leastNear = this.isLive ? Math.max(EXACT, 0.85 * (near[this.mostExact]?.size ?? 0)) : EXACT;
    for (const [rank, { i, size }] of near.entries()) {
      const figure = this.figures[i];
      const wanted = rank < this.mostExact;
      const seconds = wanted && this.isLive ? (figure.performer.skipTo?.(frame, planning) ?? 0) : 0;
      const isReady = seconds <= planning;
      if (isReady) planning -= seconds;
      else isBehind = true;
      samplePlacement(take, take.tracks[i], frame, at);
      this.add(figure, frame, size, wanted && isReady);
    }
    for (const batch of batches) batch.show();
    this.lastFrame = frame;
    if (isBehind) this.onChange();
  }

  dispose(): void {
    this.batches.dispose();
  }
}
