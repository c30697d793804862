import type { Drawing } from './drawing.ts';
import { readPoints } from './points.ts';
import { type RawRecording, readRawRecording, unpackedRows, whoAndWhen } from './recording.ts';
import { readTable } from './table/table.ts';

/** Bytes that are enough to judge a table by. */
const GLANCE = 64_000;

/** A recording has frames, or people and times; without a header, it begins with two whole numbers and has more. */
function isRecording(bytes: Uint8Array): boolean {
  const end = bytes.length > GLANCE ? bytes.lastIndexOf(0x0a, GLANCE) & ~3 : bytes.length;
  const { columns, hasHeader, firstRow } = readTable(bytes.subarray(0, end > 0 ? end : GLANCE), 'recording');
  if (!hasHeader) return columns.length >= 4 && firstRow.slice(0, 2).every((cell) => /^\d+$/.test(cell));
  const { person, frames, seconds } = whoAndWhen(columns);
  return person !== undefined && (frames ?? seconds) !== undefined;
}

/** A table of either kind: the points of strokes, or recorded people. */
export function readRows(file: Uint8Array): { drawing: Drawing } | { recording: RawRecording } {
  const bytes = unpackedRows(file);
  return isRecording(bytes) ? { recording: readRawRecording(bytes) } : { drawing: readPoints(bytes) };
}
