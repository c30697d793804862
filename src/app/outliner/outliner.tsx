import {
  BrickWall,
  Car,
  Circle,
  Clapperboard,
  Film,
  Footprints,
  Group,
  Image as ImageIcon,
  type LucideIcon,
  Mountain,
  OctagonPause,
  Signpost,
  Square,
  Video,
} from 'lucide-react';
import { memo } from 'react';
import { crowdColor } from '../../character/colors.ts';
import { grouped } from '../../scene/limits.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { type Guide, guideCount } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { lookThrough, renameCamera } from '../edits/cameras.ts';
import { renameCrowd } from '../edits/crowds.ts';
import { renameMover } from '../edits/directing.ts';
import { toggleLock } from '../edits/lock.ts';
import { kindOf, obstacleNames } from '../edits/names.ts';
import { renameGroup, setObstacleFields } from '../edits/obstacles.ts';
import { toggleHidden } from '../edits/selected.ts';
import { teamName } from '../edits/teams.ts';
import { currentScene, useDocument, useScene } from '../state/document.ts';
import { usePreferences } from '../state/preferences.ts';
import { wholeCrowd } from '../state/selection.ts';
import { passesSolo, useWorkspace } from '../state/workspace.ts';
import type { Selected } from '../things/kind.ts';
import { type Blocking, blockingsOf, obstacleIndices } from '../things/obstacles.ts';
import { stopName } from '../things/staged.ts';
import { keyOf } from '../things/things.ts';
import { IconButton } from '../ui/buttons.tsx';
import { OutlinerRow, RowSwitches, useSelectable } from './outliner-row.tsx';

const toggled = <Key,>(list: readonly Key[], key: Key): Key[] =>
  list.includes(key) ? list.filter((it) => it !== key) : [...list, key];

function CrowdRow({ crowd, color }: { crowd: Crowd; color: string }) {
  const { name } = crowd;
  const solo = useWorkspace((state) => state.soloCrowds);
  const selected = useDocument((state) => state.selected.some((it) => 'crowd' in it && it.crowd === name));
  return (
    <OutlinerRow
      name={name}
      mark={<i className="swatch" style={{ background: color }} />}
      detail={crowd.count.toLocaleString('en-US')}
      {...useSelectable(wholeCrowd(name))}
      selected={selected}
      dimmed={crowd.hidden || !passesSolo(solo, name)}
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

/** An obstacle, or a group of them. Its props are plain values, so that an edit redraws only the rows that it changes. */
interface ObstacleRowProps {
  /** Its index, or the group's name. */
  id: number | string;
  name: string;
  icon: LucideIcon;
  count: number;
  hidden: boolean;
  locked: boolean;
  solo: 'none' | 'this' | 'other';
}

const ObstacleRow = memo(function ObstacleRow({ id, name, icon: Icon, count, hidden, locked, solo }: ObstacleRowProps) {
  const it: Blocking = typeof id === 'number' ? { kind: 'obstacle', index: id } : { kind: 'group', name: id };
  const members = (): number[] => obstacleIndices(currentScene(), [it]);
  const toggleSolo = (): void => {
    const own = new Set(members());
    const others = useWorkspace.getState().soloObstacles.filter((index) => !own.has(index));
    useWorkspace.setState({ soloObstacles: solo === 'this' ? others : [...others, ...own] });
  };
  return (
    <OutlinerRow
      name={name}
      mark={<Icon size={13} aria-hidden />}
      detail={it.kind === 'group' ? grouped(count) : undefined}
      dimmed={hidden || solo === 'other'}
      {...useSelectable(it)}
      onRename={(to) =>
        it.kind === 'group' ? renameGroup(it.name, to) : setObstacleFields('Rename obstacle', it.index, { name: to })
      }
    >
      <RowSwitches
        name={name}
        solo={{ on: solo === 'this', toggle: toggleSolo }}
        hidden={{ on: hidden, toggle: () => toggleHidden(it) }}
        locked={{
          on: locked,
          toggle: () => setObstacleFields('Lock or unlock obstacle', members(), { locked: !locked }),
        }}
      />
    </OutlinerRow>
  );
});

function ObstacleRows({ scene }: { scene: Scene }) {
  const soloed = new Set(useWorkspace((state) => state.soloObstacles));
  const names = obstacleNames(scene.obstacles);
  return blockingsOf(scene, [...scene.obstacles.keys()]).map((it) => {
    const indices = obstacleIndices(scene, [it]);
    const members = indices.map((index) => scene.obstacles[index]);
    const own =
      it.kind === 'group'
        ? { id: it.name, name: it.name, icon: Group }
        : { id: it.index, name: names[it.index], icon: OBSTACLE_ICONS[kindOf(members[0])] };
    return (
      <ObstacleRow
        key={keyOf(it)}
        {...own}
        count={members.length}
        hidden={members.every(({ hidden }) => hidden)}
        locked={members.some(({ locked }) => locked)}
        solo={soloed.size === 0 ? 'none' : soloed.has(indices[0]) ? 'this' : 'other'}
      />
    );
  });
}

function CameraRow({ camera: { name, focalLength }, inShot }: { camera: Camera; inShot: boolean }) {
  return (
    <OutlinerRow
      name={name}
      mark={<Video size={13} aria-hidden />}
      detail={`${Math.round(focalLength)} mm`}
      {...useSelectable({ kind: 'camera', name })}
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
  const selected = useDocument((state) => state.selected.some((it) => it.kind === 'guide' && it.team === team));
  return (
    <OutlinerRow
      name={teamName(guide)}
      mark={<Signpost size={13} aria-hidden />}
      detail={String(guideCount(guide))}
      {...useSelectable({ kind: 'guide', team })}
      selected={selected}
    />
  );
}

function StagedRow({ it }: { it: Selected<'stop' | 'mover'> }) {
  const own =
    it.kind === 'stop'
      ? { name: stopName(it.index), mark: <OctagonPause size={13} aria-hidden /> }
      : { name: it.name, mark: <Car size={13} aria-hidden />, onRename: (to: string) => renameMover(it.name, to) };
  return <OutlinerRow {...own} {...useSelectable(it)} />;
}

const IMPORT_ICONS = { plate: Film, set: Mountain, picture: ImageIcon, reference: Footprints };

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
      onSelect={() => useWorkspace.setState({ tab: kind === 'plate' ? 'shot' : 'set' })}
    />
  );
}

export function Outliner() {
  const scene = useScene();
  const { crowds, obstacles, cameras, stops = [], movers = [] } = scene;
  const { plate } = scene.shot;
  const height = usePreferences((state) => state.outlinerHeight);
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
        {[...stops.keys()].map((index) => (
          <StagedRow key={index} it={{ kind: 'stop', index }} />
        ))}
        {movers.map(({ name }) => (
          <StagedRow key={name} it={{ kind: 'mover', name }} />
        ))}
        {cameras.map((camera) => (
          <CameraRow key={camera.name} camera={camera} inShot={scene.shot.camera === camera.name} />
        ))}
        {plate && <ImportRow kind="plate" entry={{ name: plate.file, hidden: plate.hidden }} />}
        {imports}
        <ObstacleRows scene={scene} />
        {crowds.length + stops.length + movers.length + obstacles.length + cameras.length + imports.length === 0 && (
          <li className="note">Nothing yet. Draw a line on the plan.</li>
        )}
      </ul>
    </section>
  );
}
