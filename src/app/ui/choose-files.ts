/** Opens the browser's file picker. */
export function chooseFiles(
  extensions: readonly string[],
  use: (files: File[]) => void,
  { multiple = true } = {},
): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple,
    accept: extensions.join(),
  });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}
