import { create } from 'zustand';
import type { Plate } from '../../scene/schema/camera.ts';
import { useDocument } from '../state/document.ts';
import { messageOf } from '../state/notices.ts';
import { usePlayback } from '../state/playback.ts';
import { frameCountOf, plateFrameAt, plateKey } from './plate-files.ts';
import { openPlate, type PlateReader, shrunk } from './plate-reader.ts';
import { filesOf } from './plate-store.ts';

/** Pixels along the longer side, in the 3D view: of a still, and of footage. */
const [LONGEST_STILL, LONGEST_FOOTAGE] = [4096, 1440];
/** For decoded frames: some 100 of the largest. */
const MOST_BYTES = 480e6;
/** Frames that are decoded ahead of a moving playhead. */
const AHEAD = 8;

interface LivePlate {
  /** Its files have to be asked for, or cannot be read. */
  trouble?: string;
  /** Rises with each frame that is decoded. */
  decoded: number;
}

export const useLivePlate = create<LivePlate>(() => ({ decoded: 0 }));

/** One plate's frames, decoded as the playhead needs them. */
class Frames {
  private readonly images = new Map<number, ImageBitmap>();
  private readonly reader: Promise<PlateReader | undefined>;
  private readonly room: number;
  private wanted: number[] = [];
  private isBusy = false;
  private isClosed = false;
  /** The last that was asked for and could be given. */
  private latest: number | undefined;

  constructor(readonly plate: Plate) {
    const size = shrunk(plate, plate.frames ? LONGEST_FOOTAGE : LONGEST_STILL);
    this.room = Math.max(2 * AHEAD, Math.floor(MOST_BYTES / (4 * size.width * size.height)));
    this.reader = filesOf(plate)
      .then((files) => (files ? openPlate(plate, files, size) : this.fail('this browser does not have its files')))
      .catch((error) => this.fail(messageOf(error)));
  }

  /** That frame, or until it is there the last one that was. */
  nearest(frame: number): { frame: number; image: ImageBitmap } | undefined {
    const count = usePlayback.getState().playing ? AHEAD : 1;
    this.wanted = Array.from({ length: count }, (_, n) => (frame + n) % frameCountOf(this.plate));
    this.decode();
    if (this.images.has(frame)) this.latest = frame;
    const image = this.images.get(this.latest ?? frame);
    return image && { frame: this.latest ?? frame, image };
  }

  close(): void {
    this.isClosed = true;
    for (const image of this.images.values()) image.close();
    this.reader.then((reader) => reader?.close());
  }

  private fail(trouble: string): undefined {
    if (!this.isClosed) useLivePlate.setState({ trouble });
  }

  private async decode(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    const reader = await this.reader;
    const next = (): number | undefined => this.wanted.find((frame) => !this.images.has(frame));
    for (let frame = next(); frame !== undefined; frame = next()) {
      const isDue = frame === this.wanted[0];
      const image = await reader?.read(frame).catch((error) => this.fail(messageOf(error)));
      // It stays busy, so that what has failed is not tried on every frame.
      if (!image || this.isClosed) return image?.close();
      this.images.set(frame, image);
      if (isDue) this.latest = frame;
      this.makeRoom();
      useLivePlate.setState(({ decoded }) => ({ decoded: decoded + 1 }));
    }
    this.isBusy = false;
  }

  private makeRoom(): void {
    for (const [frame, image] of this.images) {
      if (this.images.size <= this.room) return;
      if (frame === this.latest || this.wanted.includes(frame)) continue;
      this.images.delete(frame);
      image.close();
    }
  }
}

let frames: Frames | undefined;

/** Looks for the scene's plate afresh. */
export function reopenPlate(): void {
  const { plate } = useDocument.getState().scene.shot;
  frames?.close();
  useLivePlate.setState(({ decoded }) => ({ trouble: undefined, decoded: decoded + 1 }));
  frames = plate && new Frames(plate);
}

useDocument.subscribe(({ scene: { shot } }) => {
  const [now, was] = [shot.plate, frames?.plate];
  if (now?.data !== was?.data || (now && plateKey(now)) !== (was && plateKey(was))) reopenPlate();
});

/**
 * The plate's picture for a frame of the take, and the frame to draw over it. That is an earlier one while the picture is
 * being decoded, so that people never slide over the footage.
 */
export function plateAt(plate: Plate, frame: number): { frame: number; image: ImageBitmap } | undefined {
  const wanted = plateFrameAt(plate, frame);
  const found = frames?.nearest(wanted);
  if (!found || !plate.frames) return found && { frame, image: found.image };
  return { frame: found.frame === wanted ? Math.floor(frame) : found.frame + (plate.start ?? 0), image: found.image };
}
