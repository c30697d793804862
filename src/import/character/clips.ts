import type { Animation, AnimationChannel } from '@gltf-transform/core';
import type { Clip, Curve } from '../../character/clips/model.ts';
import { CHANNELS, type ChannelPath } from '../../character/rig.ts';
import { floatsOf } from '../gltf/values.ts';
import { limitsOf } from '../limits.ts';
import type { Skeleton } from './skeleton.ts';
import { uniqueNames } from './unique-names.ts';

const isPath = (path: string | null): path is ChannelPath => path !== null && Object.hasOwn(CHANNELS, path);

function readCurve(channel: AnimationChannel, skeleton: Skeleton): Curve | undefined {
  const [node, path, sampler] = [channel.getTargetNode(), channel.getTargetPath(), channel.getSampler()];
  const target = node && skeleton.byNode.get(node);
  const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
  if (!target || !isPath(path) || !sampler || !input?.getCount() || !output) return undefined;
  limitsOf('character')(input.getCount(), 'frames in a clip');
  const interpolation = sampler.getInterpolation();
  const times = floatsOf(input, 1);
  const stored = floatsOf(output, CHANNELS[path].width, times.length * (interpolation === 'CUBICSPLINE' ? 3 : 1));
  const factor = { translation: target.parentScale, rotation: 1, scale: 1 / target.ownScale }[path];
  return { joint: target.joint, path, times, values: stored.map((value) => value * factor), interpolation };
}

/** Some exporters write an animation for each joint. Those that move no channel twice are one clip. */
function joinSplit(groups: { name: string; curves: Curve[] }[]): typeof groups {
  const curves = groups.flatMap((group) => group.curves);
  const distinct = new Set(curves.map(({ joint, path }) => `${joint} ${path}`));
  if (groups.length > 1 && distinct.size === curves.length) return [{ name: groups[0].name, curves }];
  return groups;
}

export function readClips(animations: readonly Animation[], skeleton: Skeleton): Clip[] {
  const groups = animations.map((animation, i) => ({
    name: animation.getName().slice(0, 900) || `Clip ${i + 1}`,
    curves: animation.listChannels().flatMap((channel) => readCurve(channel, skeleton) ?? []),
  }));
  const unique = uniqueNames();
  return joinSplit(groups.filter(({ curves }) => curves.length > 0)).map(({ name, curves }) => {
    const start = curves.reduce((least, { times }) => Math.min(least, times[0]), Infinity);
    const end = curves.reduce((most, { times }) => Math.max(most, times[times.length - 1]), start);
    return { name: unique(name), start, duration: end - start, curves };
  });
}
