import { agentColor } from '../character/colors.ts';
import { reduceKeys } from '../take/keys.ts';
import { firstNumber } from '../take/numbering.ts';
import { convertKeys } from './axes.ts';
import { DecimalText } from './decimal-text.ts';
import { sampledWriter } from './estimate.ts';
import { type Chunk, chunkBytes, type ExportJob, withProgress } from './job.ts';
import { tidy } from './tidy.ts';

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A row an agent and frame. */
function* csvChunks({ scene, take, axes = 'gltf', onProgress }: ExportJob): Generator<Chunk> {
  yield 'id,crowd,frame,time,x,y,z,yaw,speed,phase,color,role\n';
  const first = firstNumber(scene, take);
  const text = new DecimalText();
  for (const track of withProgress(
    take.tracks.filter(({ role }) => role !== 'seats'),
    onProgress,
  )) {
    const { frames, position, yaw, speed, phase } = convertKeys(reduceKeys(take, track, 0), axes);
    const before = chunkBytes(`${textCell(track.id)},${textCell(track.crowd)},`);
    const after = chunkBytes(`,${agentColor(scene, track)},${track.role}\n`);
    for (const [i, frame] of frames.entries()) {
      const [x, y, z] = [position[3 * i], position[3 * i + 1], position[3 * i + 2]];
      text.addBytes(before);
      text.addNumbers([first + frame, tidy(frame / take.fps), x, y, z, yaw[i], speed[i], phase[i]]);
      text.addBytes(after);
    }
    yield text.take();
  }
}

export const csvWriter = sampledWriter(csvChunks);
