import { cos, sin } from '../geometry/portable.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { lookAheadSettings } from '../sim/state/load-grid.ts';
import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take } from './take.ts';

export interface LookAheadCells {
  /** Metres. */
  cell: number;
  threshold: number;
  /** Each cell's low corner, and the people projected into it, before any walker discounts those who go its own way. */
  cells: { x: number; z: number; load: number }[];
}

/** m/s under which an agent is projected where it stands. */
const STANDING = 0.05;

/** The look-ahead grid at a frame, rebuilt from the take for display. */
export function lookAheadCells(scene: Scene, take: Take, frame: number): LookAheadCells {
  const { distance, cell, threshold } = lookAheadSettings(scene);
  const cells = new Map<string, LookAheadCells['cells'][number]>();
  const at = newPlacement();
  for (const track of take.tracks.concat(take.hiddenTracks).filter((track) => existsAt(track, frame))) {
    samplePlacement(take, track, frame, at);
    const ahead = at.speed < STANDING ? 0 : distance;
    const column = Math.floor((at.x + ahead * sin(at.yaw)) / cell);
    const row = Math.floor((at.z + ahead * cos(at.yaw)) / cell);
    for (let c = column - 1; c <= column + 1; c++) {
      for (let r = row - 1; r <= row + 1; r++) {
        const entry = cells.get(`${c},${r}`) ?? { x: c * cell, z: r * cell, load: 0 };
        entry.load += c === column && r === row ? 1 : 0.5;
        cells.set(`${c},${r}`, entry);
      }
    }
  }
  return { cell, threshold, cells: [...cells.values()] };
}
