import { TriangleAlert, X } from 'lucide-react';
import { useState } from 'react';
import { useBaked } from '../state/baked.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { useAnalysis } from './analysis.ts';
import { goTo } from './go-to.ts';

/** The share of its time in its band under which a crowd is plainly not doing as drawn. */
const ASTRAY = 0.6;

/** A crowd that walls send far from its stroke would otherwise look like a fault, with no word why. */
export function BandMessage() {
  const { report, of } = useAnalysis();
  const baked = useBaked((state) => state.baked);
  const [dismissed, setDismissed] = useState<string>();
  const scene = of === baked && baked?.take.warnings.length === 0 ? baked.scene : undefined;
  const hasWalls = scene && (scene.obstacles.length > 0 || scene.set);
  const crowd = hasWalls ? report?.crowds.find(({ insideBand }) => insideBand < ASTRAY) : undefined;
  const finding = report?.findings.find(
    ({ kind, message }) => kind === 'outside-band' && message.startsWith(`"${crowd?.name}"`),
  );
  if (!crowd || !finding || finding.message === dismissed) return null;
  const remedy = scene?.obstacles.length
    ? 'Cut a door with the Door tool, or redraw the route.'
    : 'Draw the route along its way.';
  return (
    <div className="message warning">
      <TriangleAlert size={15} aria-hidden />
      <p>
        {finding.message} It is going round what is in its way. {remedy}
      </p>
      <Button onClick={() => goTo(finding)}>Show</Button>
      <IconButton icon={X} label="Dismiss the warning" onClick={() => setDismissed(finding.message)} />
    </div>
  );
}
