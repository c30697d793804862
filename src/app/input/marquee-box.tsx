import { useMarquee } from '../state/draft.ts';
import type { View } from '../tools/tool.ts';

export function MarqueeBox({ view }: { view: View['name'] }) {
  const box = useMarquee(({ marquee }) => (marquee?.view === view ? marquee.box : undefined));
  if (!box) return null;
  const [left, top] = box.low;
  return <div className="marquee" style={{ left, top, width: box.high[0] - left, height: box.high[1] - top }} />;
}
