import { Brush, type Style } from './brush.ts';

/** How much shows of what is on another storey than the picked one. */
const FADED = 0.22;

export class FadedBrush extends Brush {
  constructor({ context, view }: Brush) {
    super(context, view);
  }

  override paint(style: Style): void {
    super.paint({ ...style, opacity: FADED * (style.opacity ?? 1) });
  }
}
