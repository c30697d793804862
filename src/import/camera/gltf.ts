import type { AnimationSampler, GLTF, Node } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { findMoment, newMoment } from '../../geometry/keyed.ts';
import { lerp } from '../../geometry/scalar.ts';
import { InputError } from '../../scene/input-error.ts';
import { GATE_WIDTH } from '../../take/camera.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { orDamaged, readGltf } from '../gltf/gltf-file.ts';
import { floatsOf } from '../gltf/values.ts';
import { checkFrameCount, type Tracked, tangent } from './tracked.ts';

const POINTER = 'KHR_animation_pointer';
const WIDTHS: Record<string, number> = { translation: 3, rotation: 4, scale: 3, weights: 1 };
const USUAL_RATES = [24, 25, 30, 24000 / 1001, 30000 / 1001, 48, 50, 60, 60000 / 1001];

/** Leaves nodes, cameras and animation. A zoom, which the library would drop, becomes its node's `weights`. */
function keepCameras(json: GLTF.IGLTF): void {
  const { nodes = [], animations = [] } = json;
  for (const node of nodes) node.mesh = node.skin = node.extensions = undefined;
  json.meshes = json.skins = json.materials = json.images = json.textures = undefined;
  const isNeeded = (name: string): boolean => /meshopt|quantization/.test(name);
  json.extensionsUsed = json.extensionsUsed?.filter(isNeeded);
  json.extensionsRequired = json.extensionsRequired?.filter(isNeeded);
  for (const animation of animations) {
    animation.channels = animation.channels.flatMap(({ sampler, target }) => {
      const { pointer = '' } = (target.extensions?.[POINTER] ?? {}) as { pointer?: string };
      const [, camera] = /^\/cameras\/(\d+)\/perspective\/yfov$/.exec(pointer) ?? [];
      const [, node = target.node, path = target.path] = /^\/nodes\/(\d+)\/(\w+)$/.exec(pointer) ?? [];
      const zoomed = nodes.flatMap((it, index) => (camera && it.camera === Number(camera) ? [index] : []));
      const targets = path in WIDTHS && path !== 'weights' && node !== undefined ? [{ node: Number(node), path }] : [];
      return [...targets, ...zoomed.map((index) => ({ node: index, path: 'weights' }))].map((own) => ({
        sampler,
        target: own as GLTF.IAnimationChannelTarget,
      }));
    });
  }
}

interface Curve {
  times: number[];
  at(seconds: number): number[];
}

function curveOf(sampler: AnimationSampler, width: number): Curve {
  const [input, output] = [sampler.getInput(), sampler.getOutput()];
  const isCubic = sampler.getInterpolation() === 'CUBICSPLINE';
  if (!input?.getCount() || output?.getCount() !== (isCubic ? 3 : 1) * input.getCount())
    throw new InputError("the file is damaged (an animation's times and values differ in number)");
  const [times, values, moment] = [[...floatsOf(input, 1)], floatsOf(output, width), newMoment()];
  const valueAt = (n: number): number[] => [...values.subarray(n * width, (n + 1) * width)];
  function at(seconds: number): number[] {
    // Times are stored in single precision, so a step on a frame may seem to come just after it.
    const isStep = sampler.getInterpolation() === 'STEP';
    const { key, next, share: t } = findMoment(times, seconds + (isStep ? 1e-3 : 0), moment);
    if (isStep) return valueAt(key);
    if (isCubic) {
      const [from, out, into, to] = [3 * key + 1, 3 * key + 2, 3 * next, 3 * next + 1].map(valueAt);
      const span = times[next] - times[key];
      return from.map(
        (value, i) => lerp(value, to[i], t * t * (3 - 2 * t)) + span * t * (1 - t) * ((1 - t) * out[i] - t * into[i]),
      );
    }
    const [from, to] = [valueAt(key), valueAt(next)];
    if (width < 4) return from.map((value, i) => lerp(value, to[i], t));
    return new Quaternion().fromArray(from).slerp(new Quaternion().fromArray(to), t).toArray();
  }
  return { times, at };
}

/** A glTF has no frame rate, but keys that all lie on the frames of one give it away. `assumed` is tried first. */
function rateOf(times: readonly number[], assumed: number): number | undefined {
  const fits = (fps: number): boolean => times.every((time) => Math.abs(time * fps - Math.round(time * fps)) < 0.01);
  const steps = new Set(times).size - 1;
  const span = times.reduce((a, b) => Math.max(a, b), 0) - times.reduce((a, b) => Math.min(a, b), Infinity);
  const rates = [assumed, ...USUAL_RATES].filter(fits);
  return steps > 0 ? (rates.find((fps) => Math.round(span * fps) === steps) ?? rates[0]) : undefined;
}

function lineageOf(node: Node): Node[] {
  const lineage = [node];
  for (let parent = node.getParentNode(); parent; parent = parent.getParentNode()) {
    if (lineage.includes(parent)) throw new InputError('the file is damaged (a node is its own parent)');
    lineage.unshift(parent);
  }
  return lineage;
}

/**
 * The perspective cameras of a .glb or .gltf, or else the nodes whose own place is animated. `assumed` stands in for the rate and
 * the shape that it may not give.
 */
export const readGltfCameras = (
  bytes: Uint8Array,
  readCompanion: ReadCompanion,
  assumed: { fps: number; aspect: number },
  wanted: 'cameras' | 'moving' = 'cameras',
): Promise<Tracked[]> =>
  orDamaged(async () => {
    const root = (await readGltf(bytes, 'set', readCompanion, keepCameras)).getRoot();
    const channels = root.listAnimations().flatMap((animation) => animation.listChannels());
    const stated = root.getExtras() as { fps?: unknown; numberFrom?: unknown; startFrame?: unknown };

    /** Blender gives each object an animation of its own, so all are played at once. */
    function curvesOf(node: Node): Record<string, Curve | undefined> {
      const own = channels.filter((channel) => channel.getTargetNode() === node).reverse();
      const curves = own.map(
        (channel) => [channel.getTargetPath() as string, channel.getSampler() as AnimationSampler] as const,
      );
      return Object.fromEntries(curves.map(([path, sampler]) => [path, curveOf(sampler, WIDTHS[path])]));
    }

    return root.listNodes().flatMap((node): Tracked[] => {
      const lens = node.getCamera();
      if (wanted === 'cameras' ? lens?.getType() !== 'perspective' : lens || !curvesOf(node).translation) return [];
      const lineage = lineageOf(node).map((it) => ({ it, curves: curvesOf(it) }));
      const times = lineage.flatMap(({ curves }) => Object.values(curves).flatMap((curve) => curve?.times ?? []));
      const fps = rateOf(times, typeof stated.fps === 'number' ? stated.fps : assumed.fps);
      const rate = fps ?? assumed.fps;
      const [first, last] = [Math.min, Math.max].map((pick) =>
        times.length > 0 ? Math.round(rate * times.reduce((a, b) => pick(a, b))) : 0,
      );
      checkFrameCount(last - first + 1);
      const aspect = lens?.getAspectRatio() || assumed.aspect;
      const frames = Array.from({ length: last - first + 1 }, (_, n) => {
        const time = (first + n) / rate;
        const matrix = new Matrix4();
        for (const { it, curves } of lineage) {
          const place = new Vector3().fromArray(curves.translation?.at(time) ?? it.getTranslation());
          const turn = new Quaternion().fromArray(curves.rotation?.at(time) ?? it.getRotation()).normalize();
          matrix.multiply(
            new Matrix4().compose(place, turn, new Vector3().fromArray(curves.scale?.at(time) ?? it.getScale())),
          );
        }
        const angle = lineage[lineage.length - 1].curves.weights?.at(time)[0] ?? lens?.getYFov() ?? 1;
        return { matrix, focalLength: GATE_WIDTH / aspect / 2 / tangent(angle / 2) };
      });
      // Blender before 3.2 hangs a camera under a node that has its name, and calls its own "Camera_Orientation".
      const name = (node.getName() || lens?.getName() || '').replace(/_Orientation$/, '');
      const numbered = typeof stated.numberFrom === 'number' ? stated.numberFrom + Number(stated.startFrame ?? 0) : 0;
      return [{ name, fps, first: first + numbered, frames, sensor: GATE_WIDTH, aspect, unit: 1, up: 'Y' }];
    });
  });
