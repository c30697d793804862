import { InputError } from '../../scene/input-error.ts';
import { type Corrections, MOST_WALKS } from '../../scene/schema/look.ts';
import { wordsOf } from '../anatomy/roles.ts';
import { asCycle } from './cut.ts';
import { gaitOf, moves } from './measure.ts';
import type { Clip, Model } from './model.ts';

/** Which clips a character uses, once the user's corrections are laid over what was found. */
export interface Findings {
  idle: Clip | undefined;
  /** The first of `walks`. */
  walk: Clip | undefined;
  walks: Clip[];
  run: Clip | undefined;
  /** Of `walk` and `run`, in the file's units a second. */
  walkSpeed: number;
  runSpeed: number;
}

type Role = keyof typeof ROLE_WORDS;

/** Words in a clip's name, the most telling first. */
const ROLE_WORDS = {
  idle: [/^idl/, /^(stand|breath|wait|survey)/],
  walk: [/^(walk|stroll)/],
  run: [/^(run|jog)/, /^(sprint|trot|canter|gallop)/],
};
const HARMLESS = /^(loop|cycle|fwd|forward|f|a|\d+|anim|animation|action|armature|in|place|inplace|normal|rm)$/;
const SPECIAL = /^(back|bwd|left|right|strafe|turn|jump|crouch|sit|lie|swim|start|stop|attack|aim|shoot|up$|to$)/;
/** What may set one everyday walk apart from another. A zombie's or a porter's is not shared out unasked. */
const EVERYDAY = /^([a-z]|formal|casual|relaxed|slow|fast|brisk|happy|calm|confident|male|female|neutral|variant)$/;
/** A clip that only shows how the figure was modelled: by its name, or by its seconds. */
const POSED = /(\b|_)([at].?pose|bind|rest)/i;
export const SHORTEST = 0.1;
/** Without telling names, only so many clips are measured. */
const MOST_MEASURED = 40;
/** Heights a second. */
const SLOWEST_STRIDE = 0.35;
const FASTEST_WALK = 1.25;

const otherWords = ({ name }: Clip, role: Role): string[] =>
  wordsOf(name).filter((word) => !HARMLESS.test(word) && !ROLE_WORDS[role].some((pattern) => pattern.test(word)));

/** The clips that are named for a role, the plainest first: "Walk" before "Walk_Formal", and no "Walk_Backwards". */
function namedFor(clips: readonly Clip[], role: Role): Clip[] {
  const ranked = clips.flatMap((clip) => {
    const words = wordsOf(clip.name);
    const rank = ROLE_WORDS[role].findIndex((pattern) => words.some((word) => pattern.test(word)));
    if (rank < 0 || words.some((word) => SPECIAL.test(word))) return [];
    return [{ clip, cost: 1.5 * rank + otherWords(clip, role).length }];
  });
  return ranked.sort((a, b) => a.cost - b.cost).map(({ clip }) => clip);
}

interface Found {
  idle: Clip | undefined;
  walks: Clip[];
  run: Clip | undefined;
}

/** The roles of the clips of one file. */
function findClips(model: Model, clips: readonly Clip[], isPerson: boolean): Found {
  const gait = (clip: Clip) => gaitOf(model, asCycle(model, clip));
  const goes = (clip: Clip): boolean => moves(model, asCycle(model, clip));
  const [walk, run] = (['walk', 'run'] as const).map((role) => namedFor(clips, role).find(goes));
  const idles = namedFor(clips, 'idle');
  const idle = idles.find((clip) => (clip.source || gaitOf(model, clip).loops) && gaitOf(model, clip).liveliness < 0.1);
  if (walk || run) {
    const usual = walk ? otherWords(walk, 'walk') : [];
    const isEveryday = (clip: Clip): boolean =>
      otherWords(clip, 'walk').every((word) => EVERYDAY.test(word) || usual.includes(word));
    return { idle, walks: namedFor(clips, 'walk').filter(isEveryday).slice(0, MOST_WALKS).filter(goes), run };
  }
  const looping = clips
    .slice(0, MOST_MEASURED)
    .filter(
      (clip) =>
        clip.duration > SHORTEST &&
        !POSED.test(clip.name) &&
        !idles.includes(clip) &&
        (gait(clip).loops || asCycle(model, clip) !== clip),
    );
  // A dance pushes against the ground too, and some stretch of any long capture repeats. A person can do without them.
  const strides = (clip: Clip): boolean =>
    (!isPerson && asCycle(model, clip) === clip) || gait(clip).speed > SLOWEST_STRIDE * gait(clip).height;
  const moving = looping
    .filter(goes)
    .filter(strides)
    .sort((a, b) => gait(a).speed - gait(b).speed);
  const upright = (clip: Clip): boolean => moving.length > 0 && gait(clip).height > 0.95 * gait(moving[0]).height;
  const runs = (clip: Clip): boolean =>
    gait(clip).speed >
    (isPerson && moving.length === 1 ? FASTEST_WALK * gait(clip).height : 1.7 * gait(moving[0]).speed);
  return {
    idle: idle ?? looping.find((clip) => !goes(clip) && gait(clip).liveliness < 0.02 && upright(clip)),
    // A walk whose feet give no measure can still serve, at a guessed speed.
    walks: [...moving.filter((clip) => !runs(clip)), ...namedFor(clips, 'walk')].slice(0, 1),
    run: moving.find(runs),
  };
}

export function listed(clips: readonly Clip[]): string {
  const names = clips.slice(0, 8).map((clip) => JSON.stringify(clip.name));
  return (names.join(', ') || 'none') + (clips.length > 8 ? ` and ${clips.length - 8} more` : '');
}

/** A clip's ground speed, in the file's units a second. Feet that never push against the ground get a person's stride. */
export function speedOf(model: Model, clip: Clip): number {
  if (clip.duration === 0) throw new InputError(`its clip ${JSON.stringify(clip.name)} is a single pose, not a gait`);
  const cycle = asCycle(model, clip);
  const { speed, height } = gaitOf(model, cycle);
  return moves(model, cycle) ? speed : (0.75 * height) / cycle.duration;
}

export function findingsOf(model: Model, corrections: Corrections, isPerson: boolean): Findings {
  // Motion that the user added comes before the character's own.
  const sources = [...new Set(model.clips.map(({ source }) => source))].sort((a, b) => Number(!a) - Number(!b));
  const bySource = new Map(
    sources.map((source) => [
      source,
      findClips(
        model,
        model.clips.filter((clip) => clip.source === source),
        isPerson,
      ),
    ]),
  );
  const found = [...bySource.values()];
  const named = (name: string, role: Role): Clip => {
    const inFile = bySource.get(name);
    const clip =
      model.clips.find((candidate) => candidate.name === name) ?? (role === 'walk' ? inFile?.walks[0] : inFile?.[role]);
    if (clip) return clip;
    throw new InputError(`it has no clip ${JSON.stringify(name)} for its ${role}, only ${listed(model.clips)}`);
  };
  const [idle, run] = (['idle', 'run'] as const).map((role) => {
    const name = corrections[role];
    return name === null ? undefined : name === undefined ? found.find((one) => one[role])?.[role] : named(name, role);
  });
  const walkNames = corrections.walks ?? (corrections.walk === undefined ? undefined : [corrections.walk]);
  const walks = walkNames?.map((name) => named(name, 'walk')) ?? found.flatMap((one) => one.walks).slice(0, MOST_WALKS);
  const [walkSpeed, runSpeed] = [walks[0], run].map((clip) => (clip ? speedOf(model, clip) : 0));
  return {
    idle,
    walk: walks[0],
    walks,
    run,
    walkSpeed: walkSpeed && (corrections.walkSpeed ?? walkSpeed),
    runSpeed: runSpeed && (corrections.runSpeed ?? runSpeed),
  };
}
