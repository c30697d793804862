import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take } from './take.ts';

/** Every track's placement at one frame, in the order of `take.tracks`. The x of one who is not there is NaN. */
export interface Snapshot {
  frame: number;
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  yaw: Float64Array;
  speed: Float64Array;
}

/** Snapshots at about `perSecond` evenly spaced frames a second. The same arrays are filled again for each. */
export function* snapshots(take: Take, perSecond: number): Generator<Snapshot> {
  const floats = (): Float64Array => new Float64Array(take.tracks.length);
  const snapshot = { frame: 0, x: floats(), y: floats(), z: floats(), yaw: floats(), speed: floats() };
  const at = newPlacement();
  for (; snapshot.frame < take.frameCount; snapshot.frame += Math.max(1, Math.round(take.fps / perSecond))) {
    for (let i = 0; i < take.tracks.length; i++) {
      snapshot.x[i] = Number.NaN;
      if (!existsAt(take.tracks[i], snapshot.frame)) continue;
      samplePlacement(take, take.tracks[i], snapshot.frame, at);
      snapshot.x[i] = at.x;
      snapshot.y[i] = at.y;
      snapshot.z[i] = at.z;
      snapshot.yaw[i] = at.yaw;
      snapshot.speed[i] = at.speed;
    }
    yield snapshot;
  }
}
