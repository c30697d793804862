/** A ref for the selected row of a list, which scrolls it into view. It waits for the frame, so as to force no layout. */
export function reveal(row: HTMLElement | null): void {
  if (row) requestAnimationFrame(() => row.scrollIntoView({ block: 'nearest' }));
}
