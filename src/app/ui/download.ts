/** Milliseconds for which the browser may still be reading a download. */
const READING_TIME = 60_000;

export function download(fileName: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), READING_TIME);
}

/** A scene's name as the stem of a file's. */
export const fileStem = (name: string | undefined): string =>
  name?.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || 'untitled';
