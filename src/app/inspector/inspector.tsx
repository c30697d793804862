import { useDeferredValue } from 'react';
import { GuideInspector } from '../guides/guide-inspector.tsx';
import { useDocument } from '../state/document.ts';
import { crowdOf } from '../state/selection.ts';
import { moverNamed } from '../things/staged.ts';
import { AgentInspector } from './agent-inspector.tsx';
import { CameraInspector } from './camera-inspector.tsx';
import { CrowdInspector } from './crowd-inspector.tsx';
import { FirstSteps } from './first-steps.tsx';
import { ObstacleInspector } from './obstacle-inspector.tsx';
import { SeveralInspector } from './several-inspector.tsx';
import { MoverInspector, StopInspector } from './staged-inspectors.tsx';

/** The settings of whatever is selected. */
export function Inspector() {
  const { scene, selection, selected } = useDocument();
  // Building another kind of panel takes a while, and must not hold up a new crowd's first frames.
  const kind = useDeferredValue(selection?.kind);
  if (kind !== selection?.kind) return null;
  if (selected.length > 1 || selection?.kind === 'group') return <SeveralInspector selected={selected} />;
  const crowd = crowdOf(scene, selection);
  if (selection?.kind === 'obstacle') {
    return (
      <ObstacleInspector key={selection.index} obstacle={scene.obstacles[selection.index]} index={selection.index} />
    );
  }
  if (selection?.kind === 'stop' && scene.stops)
    return <StopInspector key={selection.index} stop={scene.stops[selection.index]} index={selection.index} />;
  const mover = selection?.kind === 'mover' && moverNamed(scene, selection.name);
  if (mover) return <MoverInspector mover={mover} />;
  if (selection?.kind === 'guide') return <GuideInspector key={selection.team} guide={selection} />;
  if (crowd && selection?.kind === 'agent') return <AgentInspector key={crowd.name} crowd={crowd} agent={selection} />;
  if (crowd && selection?.kind === 'crowd')
    return <CrowdInspector key={crowd.seedName ?? crowd.name} crowd={crowd} part={selection.part} />;
  const camera = selection?.kind === 'camera' && scene.cameras.find(({ name }) => name === selection.name);
  return camera ? <CameraInspector camera={camera} /> : <FirstSteps />;
}
