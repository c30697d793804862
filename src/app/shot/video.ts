import {
  BlobSource,
  CanvasSink,
  EncodedPacketSink,
  Input,
  MATROSKA,
  MP4,
  QTFF,
  WEBM,
  type WrappedCanvas,
} from 'mediabunny';
import { InputError } from '../../scene/input-error.ts';
import type { Size } from '../state/pixels.ts';

// A <video> element seeks to about a time. A decoder gives exactly the nth frame.

const USUAL_RATES = [23.976, 24, 25, 29.97, 30, 48, 50, 59.94, 60];
/** Frames ahead up to which decoding on is quicker than beginning again at a key frame. */
const READ_ON = 24;

async function trackOf(file: File) {
  const input = new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    const track = await input.getPrimaryVideoTrack().catch(() => {
      throw new InputError('it is damaged, or is no MP4, MOV or WebM video');
    });
    if (!track) throw new InputError('it has no picture');
    if (typeof VideoDecoder === 'undefined')
      throw new InputError(
        'this browser decodes no video here; over plain HTTP, only localhost can. Use an image sequence',
      );
    if (!(await track.canDecode()))
      throw new InputError(
        `this browser cannot decode its ${track.codec ?? 'kind of'} video: write a proxy as H.264 or VP9, or an image sequence`,
      );
    const times: number[] = [];
    // What comes before time 0 has been trimmed off.
    for await (const { timestamp } of new EncodedPacketSink(track).packets(undefined, undefined, {
      metadataOnly: true,
    }))
      if (timestamp >= 0) times.push(timestamp);
    if (times.length === 0) throw new InputError('it has no frames');
    return { input, track, times: times.sort((a, b) => a - b) };
  } catch (error) {
    input.dispose();
    throw error;
  }
}

export async function describeVideo(
  file: File,
): Promise<{ size: [number, number]; count: number; fps: number | undefined }> {
  const { input, track, times } = await trackOf(file);
  const size: [number, number] = [track.displayWidth, track.displayHeight];
  input.dispose();
  const span = times[times.length - 1] - times[0];
  if (span === 0) return { size, count: times.length, fps: undefined };
  const mean = (times.length - 1) / span;
  // WebM rounds its times to milliseconds, and a phone's wander.
  const [nearest] = USUAL_RATES.toSorted((a, b) => Math.abs(a - mean) - Math.abs(b - mean));
  return { size, count: times.length, fps: Math.abs(nearest / mean - 1) < 0.01 ? nearest : Number(mean.toFixed(3)) };
}

export async function openVideo(file: File, size: Size) {
  const { input, track, times } = await trackOf(file);
  const sink = new CanvasSink(track, { ...size, fit: 'fill', poolSize: 2 });
  let run: AsyncGenerator<WrappedCanvas, void> | undefined;
  /** The frame that `run` last gave. */
  let latest: { frame: number; picture?: WrappedCanvas } = { frame: -1 };

  async function read(wanted: number): Promise<ImageBitmap> {
    const frame = Math.min(wanted, times.length - 1);
    if (!run || frame < latest.frame || frame > latest.frame + READ_ON) {
      await run?.return();
      run = sink.canvases(times[frame]);
      latest = { frame };
    }
    while (!latest.picture || latest.picture.timestamp < times[frame] - 1e-4) {
      const { value } = await run.next();
      if (!value) break;
      latest = { frame, picture: value };
    }
    if (!latest.picture) throw new InputError(`frame ${frame} of ${file.name} is damaged`);
    return createImageBitmap(latest.picture.canvas);
  }
  return { read, close: (): void => void (run?.return() ?? Promise.resolve()).finally(() => input.dispose()) };
}
