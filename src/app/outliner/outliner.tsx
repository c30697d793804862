import {
  BrickWall,
  Circle,
  Clapperboard,
  Footprints,
  Image as ImageIcon,
  Mountain,
  Signpost,
  Square,
  Video,
} from 'lucide-react';
import { memo } from 'react';
import { crowdColor } from '../../character/colors.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { type Guide, guideCount } from '../../scene/schema/guide.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import { lookThrough, renameCamera } from '../edits/cameras.ts';
import { renameCrowd } from '../edits/crowds.ts';
import { toggleLock } from '../edits/lock.ts';
import { kindOf, obstacleNames } from '../edits/names.ts';
import { setObstacleFields } from '../edits/obstacles.ts';
import { toggleHidden } from '../edits/selected.ts';
import { teamName } from '../edits/teams.ts';
import { useDocument, useScene } from '../state/document.ts';
import { inspect } from '../state/inspect.ts';
import { usePreferences } from '../state/preferences.ts';
import { crowdOf, wholeCrowd } from '../state/selection.ts';
import { passesSolo, useWorkspace } from '../state/workspace.ts';
import { IconButton } from '../ui/buttons.tsx';
import { OutlinerRow, RowSwitches } from './outliner-row.tsx';

const toggled = <Key,>(list: readonly Key[], key: Key): Key[] =>
  list.includes(key) ? list.filter((it) => it !== key) : [...list, key];

function CrowdRow({ crowd, color }: { crowd: Crowd; color: string }) {
  const { name } = crowd;
  const solo = useWorkspace((state) => state.soloCrowds);
  const selected = useDocument(({ scene, selection }) => crowdOf(scene, selection)?.name === name);
  return (
    <OutlinerRow
      name={name}
      mark={<i className="swatch" style={{ background: color }} />}
      detail={crowd.count.toLocaleString('en-US')}
      selected={selected}
      dimmed={crowd.hidden || !passesSolo(solo, name)}
      onSelect={() => inspect(wholeCrowd(name))}
      onRename={(to) => renameCrowd(name, to)}
    >
      <RowSwitches
        name={name}
        solo={{ on: solo.includes(name), toggle: () => useWorkspace.setState({ soloCrowds: toggled(solo, name) }) }}
        hidden={{ on: crowd.hidden, toggle: () => toggleHidden(wholeCrowd(name)) }}
        locked={{ on: !!crowd.locked, toggle: () => toggleLock(crowd) }}
      />
    </OutlinerRow>
  );
}

const OBSTACLE_ICONS = { Wall: BrickWall, Box: Square, Pillar: Circle };

interface ObstacleRowProps {
  obstacle: Obstacle;
  index: number;
  name: string;
}

const ObstacleRow = memo(function ObstacleRow({ obstacle, index, name }: ObstacleRowProps) {
  const solo = useWorkspace((state) => state.soloObstacles);
  const selected = useDocument(({ selection }) => selection?.kind === 'obstacle' && selection.index === index);
  const Icon = OBSTACLE_ICONS[kindOf(obstacle)];
  return (
    <OutlinerRow
      name={name}
      mark={<Icon size={13} aria-hidden />}
      selected={selected}
      dimmed={obstacle.hidden || !passesSolo(solo, index)}
      onSelect={() => inspect({ kind: 'obstacle', index })}
      onRename={(to) => setObstacleFields('Rename obstacle', index, { name: to })}
    >
      <RowSwitches
        name={name}
        solo={{
          on: solo.includes(index),
          toggle: () => useWorkspace.setState({ soloObstacles: toggled(solo, index) }),
        }}
        hidden={{ on: obstacle.hidden, toggle: () => toggleHidden({ kind: 'obstacle', index }) }}
        locked={{
          on: obstacle.locked,
          toggle: () => setObstacleFields('Lock or unlock obstacle', index, { locked: !obstacle.locked }),
        }}
      />
    </OutlinerRow>
  );
});

function CameraRow({ camera: { name, focalLength }, inShot }: { camera: Camera; inShot: boolean }) {
  const selected = useDocument(({ selection }) => selection?.kind === 'camera' && selection.name === name);
  return (
    <OutlinerRow
      name={name}
      mark={<Video size={13} aria-hidden />}
      detail={`${Math.round(focalLength)} mm`}
      selected={selected}
      onSelect={() => inspect({ kind: 'camera', name })}
      onRename={(to) => renameCamera(name, to)}
    >
      <IconButton
        icon={Clapperboard}
        label={`Shoot through ${name}`}
        pressed={inShot}
        onClick={() => lookThrough(name)}
      />
    </OutlinerRow>
  );
}

function TeamRow({ guide, team }: { guide: Guide; team: number }) {
  const selected = useDocument(({ selection }) => selection?.kind === 'guide' && selection.team === team);
  return (
    <OutlinerRow
      name={teamName(guide)}
      mark={<Signpost size={13} aria-hidden />}
      detail={String(guideCount(guide))}
      selected={selected}
      onSelect={() => inspect({ kind: 'guide', team })}
    />
  );
}

const IMPORT_ICONS = { set: Mountain, picture: ImageIcon, reference: Footprints };

/** An import is not selected like the rest: its row leads to its settings. */
function ImportRow({ kind, entry }: { kind: keyof typeof IMPORT_ICONS; entry: { name: string; hidden?: boolean } }) {
  const Icon = IMPORT_ICONS[kind];
  return (
    <OutlinerRow
      name={entry.name}
      mark={<Icon size={13} aria-hidden />}
      detail={kind}
      selected={false}
      dimmed={entry.hidden}
      onSelect={() => useWorkspace.setState({ tab: 'set' })}
    />
  );
}

export function Outliner() {
  const scene = useScene();
  const { crowds, obstacles, cameras } = scene;
  const height = usePreferences((state) => state.outlinerHeight);
  const names = obstacleNames(obstacles);
  const imports = (['set', 'picture', 'reference'] as const).flatMap((kind) =>
    scene[kind] ? [<ImportRow key={kind} kind={kind} entry={scene[kind]} />] : [],
  );
  return (
    <section className="outliner" aria-label="Outliner">
      <h2>Outliner</h2>
      <ul style={{ height: `${100 * height}vh` }}>
        {crowds.map((crowd) => (
          <CrowdRow key={crowd.name} crowd={crowd} color={crowdColor(scene, crowd)} />
        ))}
        {[...scene.guides.entries()].map(([team, guide]) => (
          <TeamRow key={team} guide={guide} team={team} />
        ))}
        {cameras.map((camera) => (
          <CameraRow key={camera.name} camera={camera} inShot={scene.shot.camera === camera.name} />
        ))}
        {imports}
        {obstacles.map((obstacle, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: obstacles have no identity but their order
          <ObstacleRow key={index} obstacle={obstacle} index={index} name={names[index]} />
        ))}
        {crowds.length + obstacles.length + cameras.length + imports.length === 0 && (
          <li className="note">Nothing yet. Draw a line on the plan.</li>
        )}
      </ul>
    </section>
  );
}
