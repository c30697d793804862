import { type Crowd, crowd as crowdSchema, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { currentScene, currentSelection, edit, editCrowd } from '../state/document.ts';
import { type Action, complain, notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { crowdNamed, crowdOf, wholeCrowd } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { routeOf, setLine } from '../strokes/crowd-lines.ts';
import { hasPressure, reversed } from '../strokes/stroke-timing.ts';
import { freshName } from '../things/kind.ts';
import { moverNamed, referTo, takenNames } from '../things/staged.ts';
import { peopleText } from '../ui/words.ts';
import { marshalsOffer } from './crossings.ts';
import { PASSERS_BY } from './kinds.ts';
import { onDrawnFloors } from './levels.ts';
import { loopingFields } from './loop.ts';
import { roomyWidth } from './roomy-width.ts';
import { renameInTeams } from './teams.ts';

export const freshCrowdName = (scene: Scene, stem: string): string => freshName(stem, takenNames(scene));

/** `otherwise` takes the stroke for something else instead. `waits` are where the pen rested. */
export function addCrowd(main: Stroke, otherwise?: Action, waits: Crowd['waits'] = []): void {
  const name = freshCrowdName(currentScene(), 'Crowd');
  const { count, pressureWidth } = usePreferences.getState();
  const fields = { name, count, main, width: roomyWidth(count), pressureWidth: pressureWidth && hasPressure(main) };
  const inLoop = currentScene().shot.loop !== undefined && loopingFields({ main });
  const parsed = crowdSchema.safeParse({
    ...PASSERS_BY.fields,
    ...fields,
    ...inLoop,
    ...(waits.length > 0 && { waits }),
  });
  if (!parsed.success) {
    complain(`No crowd was made: the stroke ${parsed.error.issues[0].message}.`);
  } else if (edit('Draw crowd', (scene) => scene.crowds.push(onDrawnFloors(parsed.data)), wholeCrowd(name))) {
    useWorkspace.setState({ tab: 'inspector', soloCrowds: [] });
    playFrom(0);
    const crossing = marshalsOffer(name);
    const rested =
      waits.length > 0 && `It waits ${waits.map((wait) => `${wait.for} s`).join(' and ')} where the pen rested.`;
    const walkOn = rested ? { label: 'Do not wait', run: () => setCrowdField(name, 'waits', undefined) } : undefined;
    const texts = [otherwise && `That line is now a new crowd, ${name}.`, rested, crossing?.text].filter(Boolean);
    if (texts.length > 0) notify(texts.join(' '), otherwise, walkOn, crossing?.action);
  }
}

export function renameCrowd(from: string, to: string): void {
  if (crowdNamed(currentScene(), to) || moverNamed(currentScene(), to)) {
    complain(`There is already a ${moverNamed(currentScene(), to) ? 'mover' : 'crowd'} named ${to}.`);
    return;
  }
  const rename = (scene: Scene): void => {
    const crowd = crowdNamed(scene, from);
    if (crowd) Object.assign(crowd, { name: to, seedName: crowd.seedName ?? from });
    for (const camera of scene.cameras) if (camera.follow === from) camera.follow = to;
    renameInTeams(scene, from, to);
    referTo(scene, from, to);
  };
  edit('Rename crowd', rename, wholeCrowd(to));
}

export const anotherTake = (name: string): boolean => editCrowd('Another take', name, (crowd) => crowd.variation++);

/** A width that nobody has chosen follows the count. */
export function setCount(name: string, count: number): void {
  editCrowd('Count', name, (crowd) => {
    if (crowd.auxiliary.length === 0 && crowd.width === roomyWidth(crowd.count)) crowd.width = roomyWidth(count);
    crowd.count = count;
    if (crowd.starts && count <= crowd.starts.length) crowd.starts.length = count;
    else delete crowd.starts;
  });
}

/** With a crowd selected, the user may well have meant that one. */
export function setNewCrowdCount(count: number): void {
  prefer({ count });
  const crowd = crowdOf(currentScene(), currentSelection());
  if (!crowd || crowd.locked || crowd.count === count) return;
  const run = (): void => setCount(crowd.name, count);
  notify(`The next crowd that you draw has ${peopleText(count)}.`, { label: `Change ${crowd.name} too`, run });
}

/** Start places belong to the old beginning, so they go. */
export function reverseCrowd(original: Crowd): void {
  if (stands(original)) return;
  if (original.branches) {
    complain(`${original.name} forks, and a fork cannot be walked backward. Delete its branches first.`);
    return;
  }
  editCrowd('Reverse', original.name, (crowd) => {
    setLine(crowd, 'main', reversed(routeOf(original)));
    delete crowd.starts;
    delete crowd.startArea;
    delete crowd.endArea;
    for (const wait of crowd.waits ?? []) wait.along = 1 - wait.along;
    for (const curve of Object.values(crowd.curves ?? {})) {
      for (const key of curve.reverse()) key[0] = 1 - key[0];
    }
  });
}

/** Seconds: the least time between setting off and arriving. */
export const SHORTEST_WALK = 0.5;

/** Moves the start; a set arrival is pushed along only if the start would pass it. */
export function setDelay(name: string, delay: number): void {
  editCrowd('Start time', name, (crowd) => {
    crowd.delay = delay;
    if (crowd.arriveAt !== undefined) crowd.arriveAt = Math.max(crowd.arriveAt, delay + SHORTEST_WALK);
  });
}

export function setArrival(name: string, seconds: number | undefined): void {
  editCrowd('Arrival time', name, (crowd) => {
    if (seconds === undefined) delete crowd.arriveAt;
    else crowd.arriveAt = Math.max(seconds, crowd.delay + SHORTEST_WALK);
  });
}

/** Undefined removes an optional field. */
export function setCrowdField<Field extends keyof Crowd>(name: string, field: Field, value: Crowd[Field]): void {
  editCrowd(`Set ${field.replace(/[A-Z]/g, ' $&').toLowerCase()}`, name, (crowd) => {
    if (value === undefined) delete crowd[field];
    else crowd[field] = value;
  });
}

/** A pace and an arrival time contradict each other, so the later choice wins. */
export function setPace(name: string, pace: number): void {
  editCrowd('Set pace', name, (crowd) => {
    crowd.pace = pace;
    delete crowd.arriveAt;
  });
}
