/** A ref for the selected row of a list, which scrolls it into view. */
export const reveal = (row: HTMLElement | null): void => void row?.scrollIntoView({ block: 'nearest' });
