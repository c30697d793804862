import type { Recording } from '../../take/recording.ts';

/** Bytes for all but the latest, which is on screen anyway. */
const MOST_BYTES = 400e6;

const bytesOf = (inputs: string, { blocks }: Recording): number =>
  blocks.reduce((sum, { byteLength }) => sum + byteLength, 2 * inputs.length);

/** Whole recordings by their `bakeInputs`, so that undo and redo need no bake. Those not shown for longest go first. */
export class KeptTakes {
  private readonly kept = new Map<string, Recording>();

  constructor(private readonly mostBytes = MOST_BYTES) {}

  get(inputs: string): Recording | undefined {
    const recording = this.kept.get(inputs);
    if (recording) this.keep(inputs, recording);
    return recording;
  }

  keep(inputs: string, recording: Recording): void {
    this.kept.delete(inputs);
    let bytes = 0;
    for (const [other, older] of [...this.kept].reverse()) {
      bytes += bytesOf(other, older);
      if (bytes > this.mostBytes) this.kept.delete(other);
    }
    this.kept.set(inputs, recording);
  }
}
