import { type Camera, Group } from 'three';
import type { Storey } from '../../ground/storeys.ts';
import { detailAt, Eye, MIDDLING } from '../../player/eye.ts';
import { packColor } from '../../player/figure-shader.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { statureAt } from '../../take/acts.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { isOn } from '../state/storeys.ts';
import { Batches } from './batches.ts';
import { Cast, type Player } from './cast.ts';
import { type Effort, LIVE } from './effort.ts';
import { Specks } from './specks.ts';
import { Things } from './things.ts';

/** Shares of the view's height from which a figure gets a mesh, and an exact pose. */
const MESH = 0.01;
const EXACT = 0.04;

/** Seconds of footsteps that a live view plans in one frame while its playhead moves: about a millisecond's work. */
const PLANNING = 10;

/** What those on another storey than the picked one wear. */
const FADED = ['#59606d', '#4e5561', '#636a77'].map((color) => packColor(color));

/** The placement of the figure in hand. */
const at = newPlacement();

interface Near {
  track: Track;
  size: number;
}

/** Everyone in a take, drawn by instancing and skinned on the GPU. Draw calls depend on the characters alone. */
export class CrowdFigures {
  /** In world coordinates. */
  readonly object = new Group();
  /** The GPU's numbers are too coarse for places that are kilometres out, so it gets them from the camera. */
  private readonly anchor = new Group();
  /** Those on any other storey are only specks. */
  storey: Storey | undefined;
  private readonly batches: Batches;
  private readonly specks = new Specks();
  private readonly things = new Things();
  private readonly eye = new Eye();
  private shown: { cast: Cast; take: Take } | undefined;
  /** The least size worth ranking, judged from the last frame, so that thousands need not be sorted. */
  private leastNear = EXACT;
  private lastFrame = Number.NaN;

  /** `onChange` is called when the picture needs drawing again. */
  constructor(
    private readonly onChange: () => void,
    private readonly effort: Effort = LIVE,
  ) {
    this.batches = new Batches(() => {
      if (this.shown) this.shown.cast = new Cast(this.shown.cast.scene, this.batches);
      onChange();
    });
    this.object.add(this.anchor.add(this.batches.object, this.specks.object), this.things.object);
  }

  setTake(scene: Scene, take: Take): void {
    let cast = this.shown?.cast;
    if (cast?.scene !== scene) {
      this.batches.want(scene);
      cast = new Cast(scene, this.batches);
    }
    this.shown = { cast, take };
    this.things.set(scene, take);
    this.onChange();
  }

  /** Resolves when the take's characters have loaded, or failed to. */
  async ready(): Promise<void> {
    await this.batches.ready();
    // Those who carry props have batches and pictures of their own.
    for (const track of this.shown?.take.tracks ?? []) this.shown?.cast.roleOf(track);
    await Promise.all(this.batches.all().map(({ materials }) => materials.decoded()));
  }

  /** Call before each render: detail follows the camera. */
  update(frame: number, camera: Camera): void {
    if (!this.shown) return;
    const { cast, take } = this.shown;
    this.eye.set(camera, this.object);
    this.anchor.position.copy(this.eye.position).round();
    const isBehind = this.addNear(cast, take, frame, this.addFar(cast, take, frame));
    for (const drawn of [this.specks, ...this.batches.all()]) drawn.show();
    this.things.update(take, frame);
    this.lastFrame = frame;
    if (isBehind) this.onChange();
  }

  dispose(): void {
    this.batches.dispose();
    this.specks.dispose();
    this.things.dispose();
  }

  /** Also leaves the track's placement in hand. Whoever is out of view and would be `large` has no size. */
  private sizeOf(take: Take, track: Track, frame: number, large: number): number {
    return this.eye.sizeOf(samplePlacement(take, track, frame, at), track.height, large);
  }

  /** The size up to which a figure is a speck. */
  private largestSpeck(take: Take, frame: number): number {
    const { isLive, mostMeshes } = this.effort;
    if (!isLive) return -1;
    if (take.tracks.length <= mostMeshes) return MESH;
    const sizes: number[] = [];
    for (const track of take.tracks) {
      const size = existsAt(track, frame) ? this.sizeOf(take, track, frame, MESH) : 0;
      if (size > MESH) sizes.push(size);
    }
    return sizes.length > mostMeshes ? Float64Array.from(sizes).sort()[sizes.length - mostMeshes - 1] : MESH;
  }

  /** Adds all who are too small for an exact pose, and gives the others, the largest first. */
  private addFar(cast: Cast, take: Take, frame: number): Near[] {
    const near: Near[] = [];
    const speck = this.largestSpeck(take, frame);
    const large = take.tracks.length > this.effort.mostMeshes ? speck : MIDDLING;
    for (const track of take.tracks) {
      if (!existsAt(track, frame)) continue;
      const size = this.sizeOf(take, track, frame, large);
      // A guide's gesture is in no table of steady poses.
      if (track.role !== 'walker') near.push({ track, size: Math.max(size, 1) });
      else if (size <= speck || !isOn(this.storey, at.y)) this.addSpeck(cast, take, track, frame);
      else if (size >= this.leastNear) near.push({ track, size });
      else this.addMesh(cast.playerOf(take, track), frame, size, false);
    }
    return near.sort((a, b) => b.size - a.size);
  }

  /** Gives whether some of them still lack the exact pose that they should have. */
  private addNear(cast: Cast, take: Take, frame: number, near: Near[]): boolean {
    const { isLive, mostExact } = this.effort;
    for (const batch of this.batches.all()) batch.reserveExact(Math.min(near.length, mostExact));
    let planning = frame === this.lastFrame ? Infinity : PLANNING;
    let isBehind = near.length < mostExact && this.leastNear > EXACT;
    this.leastNear = isLive ? Math.max(EXACT, 0.85 * (near[mostExact]?.size ?? 0)) : EXACT;
    for (const [rank, { track, size }] of near.entries()) {
      const player = cast.playerOf(take, track);
      const wanted = rank < mostExact;
      const seconds = wanted && isLive ? (player.performer.skipTo?.(frame, planning) ?? 0) : 0;
      const isReady = seconds <= planning;
      if (isReady) planning -= seconds;
      else isBehind = true;
      samplePlacement(take, track, frame, at);
      this.addMesh(player, frame, size, wanted && isReady);
    }
    return isBehind;
  }

  private addSpeck(cast: Cast, take: Take, track: Track, frame: number): void {
    const height = track.direction ? track.height * statureAt(take, track, frame) : track.height;
    const outfit = isOn(this.storey, at.y) ? cast.roleOf(track).outfit : FADED;
    this.specks.add(this.fromAnchor(), height, outfit);
  }

  private fromAnchor(): typeof at {
    const { x, y, z } = this.anchor.position;
    at.x -= x;
    at.y -= y;
    at.z -= z;
    return at;
  }

  private addMesh(player: Player, frame: number, size: number, exact: boolean): void {
    const detail = detailAt(exact ? size : Math.min(size, MIDDLING));
    if (exact) player.batch.addExact(player, frame, this.fromAnchor(), detail);
    else if (player.show)
      player.batch.addShown(player, frame, frame / (this.shown?.take.fps ?? 1), this.fromAnchor(), detail);
    // A character's own count of its steps must be made from the take's start, which is too long a wait for one so small.
    else player.batch.addSteady(player, frame, this.fromAnchor(), detail, this.effort.isLive && detail === 2);
  }
}
