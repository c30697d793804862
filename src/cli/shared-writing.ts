import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import type { ExportJob } from '../export/job.ts';
import { type TrackJob, trackLines } from '../export/track-lines.ts';
import { breakUp, createMeetingPlace, joinCrew } from '../sim/crew.ts';
import type { Track } from '../take/take.ts';

export interface WritingOrders {
  job: TrackJob;
  /** This thread's tracks for each round. */
  rounds: Track[][];
  port: MessagePort;
  place: Int32Array;
  rank: number;
  size: number;
}

/** About this many frames of agents go to a thread in one round, which bounds the text held in memory. */
const FRAMES_PER_ROUND = 300_000;

export function writeShare({ job, rounds, port, place, rank, size }: WritingOrders): void {
  const crew = joinCrew(place, rank, size);
  try {
    for (const tracks of rounds) {
      port.postMessage([...trackLines(job, tracks)]);
      crew.meet();
    }
  } catch (error) {
    breakUp(place);
    throw error;
  }
}

/** As `trackLines`, with the tracks dealt out among threads. The take's samples must be in shared memory. */
export function* sharedTrackLines(
  hands: readonly Worker[],
  { scene, take, tolerance, axes }: ExportJob,
  tracks: Track[],
): Generator<string> {
  const job = {
    scene: { ...scene, characters: [] },
    take: { ...take, tracks: [], hiddenTracks: [], collisions: [] },
    tolerance,
    axes,
  };
  const size = hands.length + 1;
  const batch = Math.ceil(FRAMES_PER_ROUND / take.frameCount);
  const roundsOf = (rank: number): Track[][] =>
    Array.from({ length: Math.ceil(tracks.length / (size * batch)) }, (_, round) =>
      tracks.slice((round * size + rank) * batch, (round * size + rank + 1) * batch),
    );
  const place = createMeetingPlace();
  const ports = hands.map((hand, n) => {
    const { port1, port2: port } = new MessageChannel();
    hand.postMessage({ job, rounds: roundsOf(n + 1), port, place, rank: n + 1, size } satisfies WritingOrders, [port]);
    return port1;
  });
  const crew = joinCrew(place, 0, size);
  for (const own of roundsOf(0)) {
    yield* trackLines(job, own);
    crew.meet();
    for (const port of ports) yield* receiveMessageOnPort(port)?.message as string[];
  }
}
