import { expose } from 'comlink';
import type { Scene } from '../../scene/schema/scene.ts';
import { densityMap } from '../../take/density.ts';
import type { Recording } from '../../take/recording.ts';
import { reportOn } from '../../take/report.ts';
import { makeTake } from '../../take/take.ts';

let recording: Recording;

const analyst = {
  /** The blocks follow in batches, so that the page never stops to copy a large take. */
  begin(withoutBlocks: Recording): void {
    recording = withoutBlocks;
  },
  addBlocks(blocks: Int32Array[]): void {
    for (const block of blocks) recording.blocks.push(block);
  },
  report: (scene: Scene) => reportOn(scene, makeTake(scene, recording)),
  density: (scene: Scene) => densityMap(makeTake(scene, recording)),
};

export type Analyst = typeof analyst;

expose(analyst);
