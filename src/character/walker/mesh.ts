import { BufferAttribute, BufferGeometry } from 'three';
import { cos, sin, TAU } from '../../geometry/portable.ts';
import { lerp, smoothRamp } from '../../geometry/scalar.ts';
import { type Detail, type Part, PLAIN_SURFACE, withTriangles, ZONES, type Zone } from '../body.ts';
import { type Loft, walkerLofts } from './lofts.ts';

interface Draft {
  positions: number[];
  joints: number[];
  weights: number[];
  triangles: Record<Zone, number[]>;
}

/** A ring follows at most two joints: those on either side of the last handover that it has reached. */
function influences(loft: Loft, along: number): { joints: number[]; weights: number[] } {
  let [before, after, share] = [0, loft.joint, 1];
  for (const [joint, at, blend] of loft.handovers) {
    const reached = smoothRamp(along, at - blend, at + blend);
    if (reached > 0) [before, after, share] = [after, joint, reached];
  }
  return { joints: [after, share < 1 ? before : 0, 0, 0], weights: [share, 1 - share, 0, 0] };
}

const boxy = (value: number, boxiness: number): number =>
  lerp(value, Math.sign(value) * Math.sqrt(Math.abs(value)), boxiness);

function addLoft(draft: Draft, loft: Loft, detail: Detail): void {
  const corners = loft.corners[detail];
  if (corners === 0) return;
  const rings = loft.rings.filter(([upTo]) => upTo >= detail);
  // A ring of few corners is widened, to keep the bulk of the oval; four corners make a box.
  const swell = corners <= 4 ? 1.2 : 1;
  const turn = corners === 4 && detail > 0 ? 0.5 : 0;
  let zone: Zone = 'top';
  for (const [i, [, along, x, deep, halfWidth, halfDepth, nextZone, tilt = 0]] of rings.entries()) {
    const first = draft.positions.length / 3;
    const { joints, weights } = influences(loft, along);
    for (let corner = 0; corner < corners; corner++) {
      const angle = (TAU * (corner + turn)) / corners;
      const across = x + swell * halfWidth * boxy(sin(angle), loft.boxiness);
      const depth = deep + swell * halfDepth * boxy(cos(angle), loft.boxiness);
      draft.positions.push(across, ...(loft.lying ? [depth, along] : [along + tilt * cos(angle), depth]));
      draft.joints.push(...joints);
      draft.weights.push(...weights);
      const [here, next] = [first + corner, first + ((corner + 1) % corners)];
      if (i > 0) draft.triangles[zone].push(here - corners, next - corners, next, here - corners, next, here);
    }
    zone = nextZone ?? zone;
    for (let corner = first + 1; corner < first + corners - 1; corner++) {
      if (i === 0) draft.triangles[zone].push(first, corner + 1, corner);
      if (i === rings.length - 1) draft.triangles[zone].push(first, corner, corner + 1);
    }
  }
}

function shapedParts(detail: Detail, build: number, figure: number): Part[] {
  const triangles = { top: [], legs: [], skin: [], hair: [], shoes: [], sleeves: [] };
  const draft: Draft = { positions: [], joints: [], weights: [], triangles };
  for (const loft of walkerLofts(build, figure)) addLoft(draft, loft, detail);
  const positions = Float32Array.from(draft.positions);
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  geometry.setIndex(ZONES.flatMap((zone) => draft.triangles[zone])).computeVertexNormals();
  const whole: Part = {
    name: 'Body',
    positions,
    normals: Float32Array.from(geometry.getAttribute('normal').array),
    joints: Uint16Array.from(draft.joints),
    weights: Float32Array.from(draft.weights),
    indices: new Uint32Array(),
    surface: PLAIN_SURFACE,
  };
  return ZONES.map((zone) => ({ ...withTriangles(whole, draft.triangles[zone]), zone }));
}

/** The walker's mesh, a part for each zone. */
export function walkerBody(detail: Detail): Part[] {
  const built = shapedParts(detail, 1, 0);
  const figured = shapedParts(detail, 0, 1);
  return shapedParts(detail, 0, 0).map((part, i) => {
    const change = (to: Part[]): Float32Array => to[i].positions.map((value, at) => value - part.positions[at]);
    return { ...part, morphs: [change(built), change(figured)] };
  });
}
