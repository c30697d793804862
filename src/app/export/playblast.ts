import {
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
  WebMOutputFormat,
} from 'mediabunny';
import { InputError } from '../../scene/input-error.ts';
import { shotCamera } from '../../take/camera.ts';
import { type Selection, selectPart } from '../../take/part.ts';
import type { ShownPlate } from '../preview/backdrop.ts';
import { ShotRenderer } from '../preview/shot-renderer.ts';
import { plateFrameAt } from '../shot/plate-files.ts';
import { openPlate, type PlateReader, shrunk } from '../shot/plate-reader.ts';
import { filesOf } from '../shot/plate-store.ts';
import type { Baked } from '../state/baked.ts';
import { pacer } from './pacer.ts';
import type { Plan, Watcher } from './plan.ts';

/** Enough for a crowd's many small moving edges. */
const BITS_PER_PIXEL = 0.25;

const even = (pixels: number): number => 2 * Math.round(pixels / 2);

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return !!context;
}

/** Gathers a file in a blob, which the browser may keep on disk. A muxer goes back to fill in sizes. */
function blobTarget(): { target: StreamTarget; file(): Blob } {
  let blob = new Blob();
  const write = ({ data, position }: StreamTargetChunk): void => {
    const gap = new Uint8Array(Math.max(0, position - blob.size));
    blob = new Blob([blob.slice(0, position), gap, data, blob.slice(position + data.length)]);
  };
  return { target: new StreamTarget(new WritableStream({ write }), { chunked: true }), file: () => blob };
}

/** The 3D view as a video with one picture for each frame, however long each takes to draw. */
export async function planPlayblast(
  { scene, take: whole }: Baked,
  longSide: number,
  selection: Selection,
): Promise<Plan> {
  if (!hasWebGl()) throw new InputError('a playblast needs WebGL 2, which this browser has turned off or lacks');
  const { fps, frameCount, startFrame, tracks } = selectPart(whole, selection);
  const aspect = shotCamera(scene)?.aspect ?? 16 / 9;
  const size = { width: even(longSide * Math.min(1, aspect)), height: even(longSide / Math.max(1, aspect)) };
  const bitrate = Math.round(BITS_PER_PIXEL * size.width * size.height * fps);
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { ...size, bitrate });
  if (!codec)
    throw new InputError('this browser cannot encode a video of this size; over plain HTTP, only localhost can');
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const encoding = { codec, bitrate, keyFrameInterval: 0.5 };

  const plate = shotCamera(scene) && !scene.shot.plate?.hidden ? scene.shot.plate : undefined;
  const files = plate && (await filesOf(plate));
  if (plate && !files) throw new InputError(`the plate ${plate.file} is missing: find or hide it on the Shot tab`);

  async function run(watcher: Watcher): Promise<Blob> {
    const pace = pacer(watcher);
    const { target, file } = blobTarget();
    const output = new Output({ format, target });
    const renderer = new ShotRenderer(scene, whole, { ...size, crowds: selection.crowds });
    let footage: PlateReader | undefined;
    let picture: { frame: number; image: ImageBitmap } | undefined;
    async function plateAt(frame: number): Promise<ShownPlate | undefined> {
      if (!plate || !files) return undefined;
      footage ??= await openPlate(plate, files, shrunk(plate, longSide));
      const wanted = plateFrameAt(plate, frame);
      if (picture?.frame !== wanted) {
        picture?.image.close();
        picture = { frame: wanted, image: await footage.read(wanted) };
      }
      return { plate, image: picture.image };
    }
    try {
      await renderer.figures.ready();
      const source = new CanvasSource(renderer.canvas, encoding);
      output.addVideoTrack(source, { frameRate: fps });
      await output.start();
      for (let frame = 0; frame < frameCount; frame++) {
        renderer.draw(startFrame + frame, await plateAt(startFrame + frame));
        await source.add(frame / fps, 1 / fps);
        await pace((frame + 1) / frameCount);
      }
      await output.finalize();
      return new Blob([file()], { type: format.mimeType });
    } finally {
      if (output.state === 'started') await output.cancel();
      renderer.dispose();
      picture?.image.close();
      footage?.close();
    }
  }

  const bytes = (bitrate * frameCount) / fps / 8;
  return { extension: format.fileExtension.slice(1), bytes, agents: tracks.length, frames: frameCount, run };
}
