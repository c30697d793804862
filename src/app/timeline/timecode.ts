const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** Non-drop: at 23.976 fps a timecode second has 24 frames. */
export function timecode(frame: number, fps: number): string {
  if (frame < 0) return `-${timecode(-frame, fps)}`;
  const rate = Math.round(fps);
  const seconds = Math.floor(frame / rate);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60, frame % rate].map(two).join(':');
}

/** A frame number, or a timecode from which leading fields may be left out. */
export function parseFrame(text: string, fps: number): number | undefined {
  if (/^-\d/.test(text.trim())) return Number(text) || undefined;
  if (!/^\d+(:\d+){0,3}$/.test(text.trim())) return undefined;
  const [frames, seconds = 0, minutes = 0, hours = 0] = text.split(':').map(Number).reverse();
  return frames + Math.round(fps) * (seconds + 60 * minutes + 3600 * hours);
}
