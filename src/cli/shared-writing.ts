import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Chunk, ExportJob } from '../export/job.ts';
import { type TrackJob, trackLines } from '../export/track-lines.ts';
import { breakUp, createMeetingPlace, joinCrew } from '../sim/state/crew.ts';
import type { Track } from '../take/take.ts';
import { isAnyGone } from '../take/threads.ts';
import type { NodeHand } from './hands.ts';

export interface WritingOrders {
  job: TrackJob;
  /** This thread's tracks for each round. */
  rounds: Track[][];
  port: MessagePort;
  place: Int32Array;
  rank: number;
  size: number;
}

export function writeShare({ job, rounds, port, place, rank, size }: WritingOrders): void {
  const crew = joinCrew(place, rank, size);
  try {
    for (const lines of trackLines(job, rounds)) {
      port.postMessage(lines, [lines.buffer]);
      crew.meet();
    }
  } catch (error) {
    breakUp(place);
    throw error;
  }
}

/** As `trackLines`, with the batches dealt out among threads. The take's samples must be in shared memory. */
export function* sharedTrackLines(
  hands: readonly NodeHand[],
  { scene, take, tolerance, axes }: ExportJob,
  batches: Track[][],
): Generator<Chunk> {
  const job = {
    scene: { ...scene, characters: [] },
    take: { ...take, tracks: [], hiddenTracks: [], things: [], collisions: [] },
    tolerance,
    axes,
  };
  const size = hands.length + 1;
  const roundsOf = (rank: number): Track[][] =>
    Array.from({ length: Math.ceil(batches.length / size) }, (_, round) => batches[round * size + rank] ?? []);
  const place = createMeetingPlace();
  const ports = hands.map((hand, n) => {
    const { port1, port2: port } = new MessageChannel();
    hand.postMessage({ job, rounds: roundsOf(n + 1), port, place, rank: n + 1, size } satisfies WritingOrders, [port]);
    return port1;
  });
  const crew = joinCrew(place, 0, size, isAnyGone(hands));
  for (const own of trackLines(job, roundsOf(0))) {
    crew.meet();
    const theirs = ports.map((port) => receiveMessageOnPort(port)?.message as Chunk);
    // In the last round some threads may have had nothing to do.
    yield* [own, ...theirs].filter((lines) => lines.length > 0);
  }
}
