import {
  AnimationClip,
  AnimationMixer,
  BooleanKeyframeTrack,
  Group,
  NumberKeyframeTrack,
  VectorKeyframeTrack,
} from 'three';

/** One more key, at which the last stretch has gone on to a frame. */
function goingOn(agent, frame) {
  const [before, last] = agent.frames.slice(-2);
  if (last !== frame - 1) return agent;
  const more = (values, width = 1) =>
    values.concat(values.slice(-width).map((value, n) => value + (value - values.at(n - 2 * width)) / (last - before)));
  const [position, yaw, speed, phase] = [
    more(agent.position, 3),
    more(agent.yaw),
    more(agent.speed),
    more(agent.phase),
  ];
  return { ...agent, frames: [...agent.frames, frame], position, yaw, speed, phase };
}

/**
 * Plays Crowdsketch's keyframe JSON, in its default axes. `makeBody(agent)` gives each agent's object, which should
 * face +Z. Add `group` to your scene, and call `setTime` before each render.
 */
export function createCrowdPlayer(keyframes, makeBody) {
  const { format, up, handedness = 'right', fps, frameCount, loops, agents, guides = [] } = keyframes;
  if (format !== 'crowdsketch-keyframes' || up !== 'Y' || handedness !== 'right') {
    throw new Error('Expected Crowdsketch keyframes with the glTF axes');
  }
  const group = new Group();
  const mixer = new AnimationMixer(group);
  for (const keys of [...agents, ...guides]) {
    // A loop's last frame leads into its first.
    const agent = loops ? goingOn(keys, frameCount) : keys;
    // Your own animation can follow `userData.speed` (m/s) and `userData.phase` (walk cycles done).
    const root = Object.assign(new Group(), { name: agent.id, userData: { speed: 0, phase: 0 } });
    group.add(root.add(makeBody(agent)));
    const times = agent.frames.map((frame) => frame / fps);
    const tracks = [
      new VectorKeyframeTrack('.position', times, agent.position),
      new NumberKeyframeTrack('.rotation[y]', times, agent.yaw),
      new NumberKeyframeTrack('.userData[speed]', times, agent.speed),
      new NumberKeyframeTrack('.userData[phase]', times, agent.phase),
      new BooleanKeyframeTrack(
        '.visible',
        [-1, times[0] - 0.5 / fps, times.at(-1) + 0.5 / fps],
        [false, true, agent.frames.at(-1) >= frameCount - 1],
      ),
    ];
    mixer.clipAction(new AnimationClip(agent.id, frameCount / fps, tracks), root).play();
  }
  /** Seconds; the take loops. */
  const setTime = (seconds) => mixer.setTime(seconds);
  return { group, setTime };
}
