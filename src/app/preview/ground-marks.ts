import { Group, Mesh, MeshBasicMaterial, RingGeometry } from 'three';
import { crowdColor } from '../../character/colors.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { linesOf } from '../edits/crowd-lines.ts';
import { closing, type Line } from '../edits/line-geometry.ts';
import { flowOf, rungsOf } from '../state/flows.ts';
import type { Draft } from '../tools/draft.ts';
import { bandOpacity, COLORS, colorAt, INK_COLORS, SPEED_SCALE } from '../ui/colors.ts';
import { clearGroup } from './dispose.ts';
import { ribbon, strip } from './ribbons.ts';

function crowdMarks(crowd: Crowd, color: string): Mesh[] {
  const flow = flowOf(crowd);
  const sides = linesOf(crowd).filter(({ part }) => part !== 'main');
  const marks = sides.map(({ points, closed }) => ribbon(closing(points, closed), 0.07, () => color, 0.7, 2));
  if (!flow) return marks;
  const rungs = rungsOf(flow);
  const band = rungs.map((rung) => ({ ...rung, color, opacity: 0.6 * bandOpacity(flow.irregularity[rung.station]) }));
  const speedColor = (i: number): string => colorAt(SPEED_SCALE, flow.speed[rungs[i].station]);
  return [
    ...marks,
    strip(band, 1),
    ribbon(
      rungs.map(({ middle }) => middle),
      0.14,
      speedColor,
      0.9,
      3,
    ),
  ];
}

function ring(color: string, radius: number): Mesh {
  const material = new MeshBasicMaterial({ color, transparent: true, depthWrite: false });
  const mesh = new Mesh(new RingGeometry(0.82 * radius, radius, 40).rotateX(-Math.PI / 2), material);
  mesh.renderOrder = 5;
  return mesh;
}

function setDown(mesh: Mesh, place: Point | undefined): void {
  mesh.visible = !!place;
  if (place) mesh.position.set(place[0], 0, place[1]);
}

/** What the 3D view draws on the ground for the animator, and the playblast leaves out. */
export class GroundMarks {
  private readonly strokes = new Group();
  private readonly trail = new Group();
  private readonly draft = new Group();
  private readonly picked = ring('#ffffff', 0.5);
  private readonly spot = ring(COLORS.warning, 0.8);
  readonly object = new Group().add(this.strokes, this.trail, this.draft, this.picked, this.spot);

  setStrokes(scene: Scene, crowds: readonly Crowd[]): void {
    clearGroup(this.strokes);
    for (const crowd of crowds) this.strokes.add(...crowdMarks(crowd, crowdColor(scene, crowd)));
  }

  setTrail(trail: Line | undefined): void {
    clearGroup(this.trail);
    if (trail) this.trail.add(ribbon(trail, 0.08, () => '#ffffff', 0.9, 4));
  }

  setDraft(draft: Draft | undefined, width: number): void {
    clearGroup(this.draft);
    if (draft) this.draft.add(ribbon(closing(draft.points, !!draft.closed), width, () => INK_COLORS[draft.ink], 1, 6));
  }

  setRings(picked: Point | undefined, spot: Point | undefined): void {
    setDown(this.picked, picked);
    setDown(this.spot, spot);
  }

  dispose(): void {
    clearGroup(this.object);
  }
}
