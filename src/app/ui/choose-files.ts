/** An iPad calls itself a Mac, but no Mac has a touch screen. */
const isAppleTouchDevice = (): boolean =>
  /iPad|iPhone|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1;

/** Opens the browser's file picker. */
export function chooseFiles(
  extensions: readonly string[],
  use: (files: File[]) => void,
  { multiple = true } = {},
): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple,
    // Its picker greys out every ending that the system does not know, such as .glb and .chan.
    accept: isAppleTouchDevice() ? '' : extensions.join(),
  });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}
