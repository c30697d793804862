import { Color } from 'three';
import { tidy } from './tidy.ts';

/** "#rrggbb" as the linear red, green and blue that renderers want. */
export const linearColor = (hex: string): number[] => new Color(hex).toArray().map(tidy);
