import type { Crowd } from '../../scene/schema/crowd.ts';
import { pairsOf } from '../edits/crossings.ts';
import { ushersOf } from '../edits/teams.ts';
import { useScene } from '../state/document.ts';
import { CrossingSection } from './crossing-section.tsx';
import { RoutesSection } from './routes-section.tsx';
import { UsherOffer, UshersSection } from './ushers-section.tsx';

export function ForkSections({ crowd }: { crowd: Crowd }) {
  const scene = useScene();
  const teams = ushersOf(scene, crowd.name).map((team) => ({ team, index: scene.guides.indexOf(team) }));
  return (
    <>
      {crowd.branches && <RoutesSection crowd={crowd} />}
      {crowd.branches && teams.length === 0 && <UsherOffer crowd={crowd} />}
      {teams.map(({ team, index }) => (
        <UshersSection key={index} crowd={crowd} team={team} index={index} />
      ))}
    </>
  );
}

export function CrossingSections({ crowd }: { crowd: Crowd }) {
  return pairsOf(useScene(), crowd.name).map((pair) => (
    <CrossingSection key={JSON.stringify(pair.crowds)} pair={pair} />
  ));
}
