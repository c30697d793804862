import { findMoment, newMoment } from '../../geometry/keyed.ts';
import { lerp } from '../../geometry/scalar.ts';
import { arrayOf, childOf, type FbxNode, propertyOf } from './fbx-records.ts';

const TICKS_PER_SECOND = 46_186_158_000;
/** Bits of a key's flags. */
const [STEPS, CUBIC, STEPS_AT_ONCE] = [0x2, 0x8, 0x100];

interface Curve {
  /** Seconds. */
  times: number[];
  varies: boolean;
  at(seconds: number): number;
}

/** A text FBX spells a float of a key's tangents as the whole number that has its bits. */
const asFloat = (value: number): number =>
  Number.isInteger(value) && Math.abs(value) > 2 ** 24 ? new Float32Array(Int32Array.of(value).buffer)[0] : value;

function curveOf(node: FbxNode): Curve {
  const times = arrayOf(node, 'KeyTime').map((ticks) => ticks / TICKS_PER_SECOND);
  const [values, flags, tangents] = ['KeyValueFloat', 'KeyAttrFlags', 'KeyAttrDataFloat'].map((name) =>
    arrayOf(node, name),
  );
  // Runs of keys share their flags and tangents.
  const firsts = [0];
  for (const count of arrayOf(node, 'KeyAttrRefCount')) firsts.push(firsts[firsts.length - 1] + count);
  const moment = newMoment();
  function at(seconds: number): number {
    const { key, next, share: t } = findMoment(times, seconds + 1e-9, moment);
    const run = findMoment(firsts, key, moment).key;
    if (flags[run] & STEPS) return values[flags[run] & STEPS_AT_ONCE && t > 1e-4 ? next : key];
    if (!(flags[run] & CUBIC)) return lerp(values[key], values[next], t);
    const [out, into] = [0, 1].map((side) => asFloat(tangents[4 * run + side] ?? 0));
    const bend = (times[next] - times[key]) * t * (1 - t) * ((1 - t) * out - t * into);
    return lerp(values[key], values[next], t * t * (3 - 2 * t)) + bend;
  }
  return { times, varies: values.some((value) => value !== values[0]), at };
}

/** A property of an object through time. */
export interface Animated {
  /** Seconds at which it has keys; none if it never changes. */
  times: number[];
  at(seconds: number): number[];
}

/** The objects of an FBX, and the links between them. */
export class FbxObjects {
  readonly all: FbxNode[];
  private readonly parents = new Map<FbxNode, FbxNode[]>();
  private readonly links = new Map<FbxNode, { child: FbxNode; property: unknown }[]>();

  constructor(file: FbxNode) {
    this.all = childOf(file, 'Objects')?.children ?? [];
    const byId = new Map(this.all.map((node) => [String(node.values[0]), node]));
    for (const { values } of childOf(file, 'Connections')?.children ?? []) {
      const [child, parent] = [1, 2].map((n) => byId.get(String(values[n])));
      if (!child || !parent) continue;
      if (!this.links.get(parent)?.push({ child, property: values[3] }))
        this.links.set(parent, [{ child, property: values[3] }]);
      if (values[0] === 'OO' && !this.parents.get(child)?.push(parent)) this.parents.set(child, [parent]);
    }
  }

  parentModel(node: FbxNode): FbxNode | undefined {
    return this.parents.get(node)?.find(({ name }) => name === 'Model');
  }

  /** The objects of one kind that are linked to an object, or to one of its properties. */
  linked(node: FbxNode, kind: string, property?: string): FbxNode[] {
    return (this.links.get(node) ?? []).flatMap((link) =>
      link.property === property && link.child.name === kind ? [link.child] : [],
    );
  }

  /** Blender gives each object a take of its own, so each property follows the first take in which it changes. */
  animated(node: FbxNode, property: string, unset: number[]): Animated {
    const rest = propertyOf(node, property) ?? unset;
    const takes = this.linked(node, 'AnimationCurveNode', property).map((curves) =>
      (unset.length === 1 ? [property] : ['X', 'Y', 'Z']).map((axis) => {
        const [curve] = this.linked(curves, 'AnimationCurve', `d|${axis}`).map(curveOf);
        return curve?.times.length ? curve : undefined;
      }),
    );
    const moving = takes.find((curves) => curves.some((curve) => curve?.varies));
    const curves = moving ?? takes[0] ?? [];
    return {
      times: moving?.flatMap((curve) => curve?.times ?? []) ?? [],
      at: (seconds) => unset.map((value, axis) => curves[axis]?.at(seconds) ?? rest[axis] ?? value),
    };
  }
}
