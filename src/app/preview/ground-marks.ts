import { Group, Mesh, MeshBasicMaterial, RingGeometry } from 'three';
import { crowdColor } from '../../character/colors.ts';
import { floorAt, follower } from '../../ground/drape.ts';
import type { FloorNote, Route } from '../../ground/route.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { SetEntry } from '../../scene/schema/set.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Placement } from '../../take/sample.ts';
import { moverColor } from '../../take/things.ts';
import { drawnLevel, levelOfRoute } from '../edits/levels.ts';
import type { Draft } from '../state/draft.ts';
import { isOn, pickedStorey, routesOnSet } from '../state/storeys.ts';
import { branchOf, linesOf } from '../strokes/crowd-lines.ts';
import { type Band, bandsOf, type Rung } from '../strokes/flows.ts';
import { closing, evenPlaces, type Line } from '../strokes/line-geometry.ts';
import { bandOpacity, COLORS, colorAt, INK_COLORS, SPEED_SCALE } from '../ui/colors.ts';
import { clearGroup } from './dispose.ts';
import { ribbon, strip } from './ribbons.ts';

/** Metres by which marks float over a set, so that its bumps do not hide them. */
const LIFT = 0.06;
/** How much shows of a route on another storey than the picked one. */
const FADED = 0.2;

/** On a set, the band lies on the floors that its route is walked on. */
function bandMarks({ flow, rungs }: Band, color: string, scene: Scene, route: Route | undefined): Mesh[] {
  const { set } = scene;
  const storey = pickedStorey(scene);
  const levelOf = (i: number): number => route?.levels[rungs[Math.max(0, Math.min(i, rungs.length - 1))].station] ?? 0;
  // On stairs it runs over the steps' noses.
  const overSteps = (i: number): number => (route ? LIFT + Math.max(levelOf(i - 1), levelOf(i), levelOf(i + 1)) : 0);
  const heightsOf = ({ left, right }: Rung, i: number): number[] | undefined =>
    set && [left, right].map((edge) => overSteps(i) + follower(set, levelOf(i))(...edge) - levelOf(i));
  const band = rungs.map((rung, i) => {
    const opacity = 0.6 * bandOpacity(flow.irregularity[rung.station]) * (isOn(storey, levelOf(i)) ? 1 : FADED);
    return { ...rung, color, opacity, heights: route && heightsOf(rung, i) };
  });
  const speedColor = (i: number): string =>
    isOn(storey, levelOf(i)) ? colorAt(SPEED_SCALE, flow.speed[rungs[i].station]) : '#4a5160';
  const middles = rungs.map(({ middle }) => middle);
  return [strip(band, 1), ribbon(middles, 0.14, speedColor, 0.9, 3, overSteps)];
}

/** A cross where a route meets what it cannot pass. */
function noteMarks({ place: [x, z], level, isPassed }: FloorNote): Mesh[] {
  const color = isPassed ? COLORS.warning : COLORS.danger;
  return [-0.4, 0.4].map((by) =>
    ribbon(
      [
        [x - 0.4, z - by],
        [x + 0.4, z + by],
      ],
      0.16,
      () => color,
      1,
      5,
      () => level + 2 * LIFT,
    ),
  );
}

function crowdMarks(scene: Scene, crowd: Crowd, set: SetEntry | undefined): Mesh[] {
  const color = crowdColor(scene, crowd);
  const routes = routesOnSet(scene, crowd);
  const sides = linesOf(crowd).filter(({ part }) => (part !== 'main' || stands(crowd)) && !branchOf(part));
  return [
    ...sides.map(({ points, closed }) =>
      draped(
        ribbon(closing(points, closed), 0.07, () => color, 0.7, 2),
        set,
        levelOfRoute(scene, crowd, points[0]) ?? crowd.level,
      ),
    ),
    ...bandsOf(crowd).flatMap((band, route) => bandMarks(band, color, scene, routes[route])),
    ...routes.flatMap(({ notes }) => notes.flatMap(noteMarks)),
  ];
}

function ring(color: string, radius: number): Mesh {
  const material = new MeshBasicMaterial({ color, transparent: true, depthWrite: false });
  const mesh = new Mesh(new RingGeometry(0.82 * radius, radius, 40).rotateX(-Math.PI / 2), material);
  mesh.renderOrder = 5;
  return mesh;
}

function setDown(mesh: Mesh, place: { x: number; y: number; z: number } | undefined): void {
  mesh.visible = !!place;
  if (place) mesh.position.copy(place);
}

/** Lays a strip on a set. Its vertices alternate between its two edges, each of which keeps to its floor. */
function draped(mesh: Mesh, set: SetEntry | undefined, level?: number): Mesh {
  if (!set) return mesh;
  const { x, z } = mesh.position;
  const edges = [0, 1].map(() => follower(set, floorAt(set, x, z, level)));
  const vertices = mesh.geometry.getAttribute('position');
  for (let i = 0; i < vertices.count; i++)
    vertices.setY(i, LIFT + edges[i % 2](x + vertices.getX(i), z + vertices.getZ(i)));
  return mesh;
}

/** What the 3D view draws on the ground for the animator, and the playblast leaves out. */
export class GroundMarks {
  private readonly strokes = new Group();
  private readonly trail = new Group();
  private readonly draft = new Group();
  private readonly picked = ring('#ffffff', 0.5);
  private readonly spot = ring(COLORS.warning, 0.8);
  readonly object = new Group().add(this.strokes, this.trail, this.draft, this.picked, this.spot);

  /** What the marks that are made from now on lie on. */
  set: SetEntry | undefined;

  setStrokes(scene: Scene, crowds: readonly Crowd[]): void {
    clearGroup(this.strokes);
    for (const { line, level } of scene.stops ?? [])
      this.strokes.add(
        draped(
          ribbon(evenPlaces(line, 20), 0.18, () => COLORS.danger, 0.9, 3),
          this.set,
          level,
        ),
      );
    for (const mover of scene.movers ?? [])
      this.strokes.add(
        draped(
          ribbon(mover.path, 0.1, () => moverColor(mover), 0.7, 2),
          this.set,
          mover.level,
        ),
      );
    for (const crowd of crowds) for (const mark of crowdMarks(scene, crowd, this.set)) this.strokes.add(mark);
  }

  setTrail(trail: Line | undefined, level: number | undefined): void {
    clearGroup(this.trail);
    if (trail)
      this.trail.add(
        draped(
          ribbon(trail, 0.08, () => '#ffffff', 0.9, 4),
          this.set,
          level,
        ),
      );
  }

  setDraft(draft: Draft | undefined, width: number): void {
    clearGroup(this.draft);
    if (draft)
      this.draft.add(
        draped(
          ribbon(closing(draft.points, !!draft.closed), width, () => INK_COLORS[draft.ink], 1, 6),
          this.set,
          draft.points.length > 0 ? drawnLevel(draft.points[0]).level : undefined,
        ),
      );
  }

  setRings(picked: Placement | undefined, spot: Point | undefined): void {
    setDown(this.picked, picked && { ...picked, y: picked.y + (this.set ? LIFT : 0) });
    setDown(
      this.spot,
      spot && { x: spot[0], y: this.set ? floorAt(this.set, ...spot, picked?.y) + LIFT : 0, z: spot[1] },
    );
  }

  dispose(): void {
    clearGroup(this.object);
  }
}
