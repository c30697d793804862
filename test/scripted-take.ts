import { createScene } from '../src/scene/parse.ts';
import { STEP } from '../src/sim/clock.ts';
import { NEVER } from '../src/sim/state/agents.ts';
import { CHANNELS, STEPS_PER_BLOCK, sampleIndex, UNITS } from '../src/sim/state/samples.ts';
import { cadence, startingPhase } from '../src/sim/stride.ts';
import { makeTake } from '../src/take/take.ts';

/** A value that goes linearly through [time, value] keys. */
export const keyed =
  (...keys) =>
  (time) => {
    const next = keys.findIndex(([at]) => at > time);
    if (next <= 0) return keys.at(next)[1];
    const [[from, a], [to, b]] = [keys[next - 1], keys[next]];
    return a + ((b - a) * (time - from)) / (to - from);
  };

/** Stands, starts, walks, runs, slows, turns a right angle, stops, and turns round on the spot. */
export const TOUR = {
  seconds: 18,
  speed: keyed([1, 0], [1.8, 1.35], [4.5, 1.35], [6, 4], [8.5, 4], [10, 1.3], [13, 1.3], [13.8, 0]),
  yaw: keyed([10.5, Math.PI / 2], [11.7, 0], [15, 0], [16.5, Math.PI]),
};

/**
 * A take in which everyone follows one script side by side, with no simulation: `speed` and `yaw` by time, and
 * optionally `heading` where the body does not go the way that it faces, and `floor`, a height by time and agent.
 */
export function scriptedTake(script, { count = 1, crowd = {}, origin = [0, 0], collisions = [], ...fields } = {}) {
  const { seconds, speed, yaw, heading = yaw, floor = () => 0, enters = 0, leaves } = script;
  const main = [
    [0, 0],
    [10, 0],
  ];
  const scene = createScene({ crowds: [{ name: 'walk', count, main, ...crowd }], ...fields });
  const stepCount = Math.round(seconds / STEP) + 1;
  const newBlock = () => new Int32Array(count * STEPS_PER_BLOCK * CHANNELS);
  const recording = {
    origins: Float64Array.from({ length: 2 * count }, (_, i) => origin[i % 2] + (i % 2 ? 2 * (i >> 1) : 0)),
    blocks: Array.from({ length: Math.ceil(stepCount / STEPS_PER_BLOCK) }, newBlock),
    stepCount,
    entered: new Int32Array(count).fill(Math.round(enters / STEP)),
    arrived: new Int32Array(count).fill(NEVER),
    left: new Int32Array(count).fill(leaves === undefined ? NEVER : Math.round(leaves / STEP)),
    routes: new Uint8Array(count),
    collisions,
    warnings: [],
    expectedSeconds: seconds,
    complete: true,
  };
  const take = makeTake(scene, recording);
  for (const track of [...take.tracks, ...take.hiddenTracks]) {
    let [x, z, phase] = [0, 0, startingPhase(track.stream)];
    for (let step = 0; step < stepCount; step++) {
      const time = step * STEP;
      const samples = [x, z, yaw(time), phase, floor(time, track.index)].map((value) => Math.round(value * UNITS));
      recording.blocks[Math.floor(step / STEPS_PER_BLOCK)].set(samples, sampleIndex(track.slot, step));
      const middle = time + STEP / 2;
      x += speed(middle) * Math.sin(heading(middle)) * STEP;
      z += speed(middle) * Math.cos(heading(middle)) * STEP;
      phase += cadence(speed(middle), (yaw(time + STEP) - yaw(time)) / STEP, track.height) * STEP;
    }
  }
  return { scene, take };
}
