import { InputError } from '../scene/input-error.ts';
import { gunzipped } from './gunzip.ts';
import { checkFileSize, limitsOf } from './limits.ts';
import { isNumber } from './table/cells.ts';
import { type Column, columnNamed, readTable } from './table/table.ts';
import { type LengthUnit, METRES, unitAmong } from './units.ts';

/** One recorded person, in order of time. */
export interface RecordedTrack {
  id: string;
  time: number[];
  x: number[];
  y: number[];
}

export interface Timing {
  fps?: number;
  unit?: LengthUnit;
}

/** A recording in its file's own frames and units, with what the file says of them. */
export interface RawRecording extends Timing {
  tracks: RecordedTrack[];
}

const SPELLED: [RegExp, LengthUnit][] = [
  [/\bin centimet(re|er)s\b/i, 'cm'],
  [/\bin millimet(re|er)s\b/i, 'mm'],
  [/\bin met(re|er)s\b/i, 'm'],
];

function inOrder({ id, time, x, y }: RecordedTrack): RecordedTrack {
  const order = [...time.keys()].sort((a, b) => time[a] - time[b]);
  const twice = order.find((row, i) => {
    const before = order[i - 1];
    return time[row] === time[before] && (x[row] !== x[before] || y[row] !== y[before]);
  });
  if (twice !== undefined) throw new InputError(`person ${id} is in two places at frame ${time[twice]}`);
  const kept = order.filter((row, i) => time[row] !== time[order[i - 1]]);
  return { id, time: kept.map((row) => time[row]), x: kept.map((row) => x[row]), y: kept.map((row) => y[row]) };
}

export const unpackedRows = (file: Uint8Array): Uint8Array =>
  gunzipped(file, (bytes) => checkFileSize('recording', bytes));

/** The columns that a header gives to a person, and to frames or else to seconds. */
export function whoAndWhen(columns: readonly Column[]): Partial<Record<'person' | 'frames' | 'seconds', Column>> {
  const person = columnNamed(columns, 'id', 'person', 'pedestrian', 'agent');
  const frames = columnNamed(columns, 'frame', 'fr');
  return frames ? { person, frames } : { person, seconds: columnNamed(columns, 't', 'time') };
}

/** Rows of id, frame, x and y, in that order or as a header names them, as text or gzipped. */
export function readRawRecording(file: Uint8Array): RawRecording {
  const table = readTable(unpackedRows(file), 'recording');
  const { columns, preamble } = table;
  const { person, frames, seconds } = whoAndWhen(columns);
  const named = [person, frames ?? seconds, columnNamed(columns, 'x'), columnNamed(columns, 'y')];
  const [id, frame, x, y] = table.hasHeader ? named : columns;
  if (!id || !frame || !x || !y) throw new InputError('a recording needs the four columns id, frame, x and y');

  const numbered = isNumber(table.firstRow[id.index] ?? '');
  const tracks = new Map<string, RecordedTrack>();
  table.each((row) => {
    // Among numbered people, a row such as "Total" is nobody.
    const name = numbered ? String(row.number(id)) : row.text(id);
    if (name === '') throw new InputError(`line ${row.line}: ${id.name} is missing`);
    const track = tracks.get(name) ?? { id: name, time: [], x: [], y: [] };
    if (track.time.length === 0) limitsOf('recording')(tracks.set(name, track).size, 'people');
    track.time.push(row.number(frame));
    track.x.push(row.number(x));
    track.y.push(row.number(y));
  });
  const rate = /frame ?rate\W{0,5}(\d{1,4}([.,]\d+)?)/i.exec(preamble)?.[1];
  const fps = seconds ? (seconds.words.includes('ms') ? 1000 : 1) : Number(rate?.replace(',', '.')) || undefined;
  const unit = unitAmong(x.words) ?? SPELLED.find(([pattern]) => pattern.test(preamble))?.[1];
  return { tracks: [...tracks.values()].map(inOrder), fps, unit };
}

/** The tracks in seconds and metres, in the file's axes. `given` goes before what the file says; neither is guessed. */
export function inMetresAndSeconds(raw: RawRecording, given: Timing = {}): Required<RawRecording> {
  const { fps = raw.fps, unit = raw.unit } = given;
  if (fps === undefined) throw new InputError('the file does not say its frame rate: give one');
  if (unit === undefined) throw new InputError('the file does not say its unit: give one, such as m or cm');
  const metres = (values: number[]): number[] => values.map((value) => value * METRES[unit]);
  const tracks = raw.tracks.map(({ id, time, x, y }) => ({
    id,
    time: time.map((frame) => frame / fps),
    x: metres(x),
    y: metres(y),
  }));
  return { tracks, fps, unit };
}

export const readRecording = (file: Uint8Array, given?: Timing): Required<RawRecording> =>
  inMetresAndSeconds(readRawRecording(file), given);

/** The unit, of metres, centimetres and millimetres, in which the people move nearest to a walk: for a user to confirm. */
export function likelyUnit({ tracks }: RawRecording, fps: number): LengthUnit {
  const speeds = tracks.flatMap(({ time, x, y }) => {
    const last = time.length - 1;
    return last > 0 ? (Math.hypot(x[last] - x[0], y[last] - y[0]) * fps) / (time[last] - time[0]) : [];
  });
  const usual = speeds.sort((a, b) => a - b)[speeds.length >> 1] ?? 1;
  return usual > 300 ? 'mm' : usual > 6 ? 'cm' : 'm';
}
