import { Euler, Quaternion } from 'three';
import { WALKER } from '../src/character/walker/walker.ts';
import { cadence } from '../src/sim/stride.ts';

/**
 * A .bvh of our walker as a studio would capture it: in centimetres, going its own way at a yaw in degrees, neither
 * beginning nor ending with a cycle. `gait` is one of the walker's, and `places` gives every joint position channels.
 */
export function madeCapture({ speed, seconds = 3.3, fps = 30, yaw = 0, gait = 0, places = false }) {
  const { joints, rest } = WALKER.rig;
  const order = [];
  const offsetOf = (pose, joint) => [...pose.slice(10 * joint, 10 * joint + 3)].map((metres) => 100 * metres);
  const hasPlace = (joint) => joint === 0 || places;
  function hierarchy(joint) {
    order.push(joint);
    const children = [...joints.keys()].filter((child) => joints[child].parent === joint).flatMap(hierarchy);
    return [
      `${joint ? 'JOINT' : 'ROOT'} ${joints[joint].name}`,
      '{',
      `OFFSET ${offsetOf(rest, joint)
        .map((value) => value.toFixed(2))
        .join(' ')}`,
      `CHANNELS ${hasPlace(joint) ? '6 Xposition Yposition Zposition' : 3} Zrotation Xrotation Yrotation`,
      ...(children.length > 0 ? children : ['End Site', '{', 'OFFSET 0 0 0', '}']),
      '}',
    ];
  }
  const lines = ['HIERARCHY', ...hierarchy(0)];
  const heading = new Quaternion().setFromEuler(new Euler(0, (yaw * Math.PI) / 180, 0));
  const frames = Array.from({ length: Math.round(seconds * fps) + 1 }, (_, frame) => {
    const pose = rest.slice();
    WALKER.steadyPose(speed, 0.2 + (frame / fps) * cadence(speed, 0, 1.75), pose, gait);
    const [x, z, angle] = [pose[0], pose[2] + (speed * frame) / fps, (yaw * Math.PI) / 180];
    pose.set([3 + x * Math.cos(angle) + z * Math.sin(angle), pose[1], z * Math.cos(angle) - x * Math.sin(angle)]);
    const values = order.flatMap((joint) => {
      const rotation = new Quaternion().fromArray(pose, 10 * joint + 3);
      const { x, y, z } = new Euler().setFromQuaternion(joint ? rotation : rotation.premultiply(heading), 'ZXY');
      return [...(hasPlace(joint) ? offsetOf(pose, joint) : []), ...[z, x, y].map((turn) => (turn * 180) / Math.PI)];
    });
    return values.map((value) => value.toFixed(2)).join(' ');
  });
  return [...lines, 'MOTION', `Frames: ${frames.length}`, `Frame Time: ${1 / fps}`, ...frames, ''].join('\n');
}
