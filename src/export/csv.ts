import { agentColor } from '../character/colors.ts';
import { reduceKeys } from '../take/keys.ts';
import { convertKeys, tidy } from './axes.ts';
import { sampledWriter } from './estimate.ts';
import { type ExportJob, withProgress } from './job.ts';

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A row an agent and frame. */
function* csvChunks({ scene, take, axes = 'gltf', onProgress }: ExportJob): Generator<string> {
  yield 'id,crowd,frame,time,x,y,z,yaw,speed,phase,color,role\n';
  for (const track of withProgress(take.tracks, onProgress)) {
    const { frames, position, yaw, speed, phase } = convertKeys(reduceKeys(take, track, 0), axes);
    const names = `${textCell(track.id)},${textCell(track.crowd)}`;
    const color = agentColor(scene, track);
    const rows = frames.map((frame, i) => {
      const place = `${position[3 * i]},${position[3 * i + 1]},${position[3 * i + 2]}`;
      return `${names},${frame},${tidy(frame / take.fps)},${place},${yaw[i]},${speed[i]},${phase[i]},${color},${track.role}\n`;
    });
    yield rows.join('');
  }
}

export const csvWriter = sampledWriter(csvChunks);
