import { DEGREE } from '../../geometry/portable.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Corrections } from '../../scene/schema/look.ts';
import { gaitOf, SLOWEST_WALK } from './measure.ts';
import type { Clip, Model } from './model.ts';

/** Which clips a character uses and how, once the user's corrections are laid over what was found. */
export interface Findings {
  idle: Clip | undefined;
  walk: Clip;
  run: Clip | undefined;
  /** The file's units a second. */
  walkSpeed: number;
  runSpeed: number;
  /** Degrees of yaw. */
  forward: number;
}

/** Words in a clip's name, the most telling first. */
const ROLE_WORDS = { idle: [/^idl/, /^(stand|breath|wait|survey)/], walk: [/^walk/], run: [/^(run|jog)/, /^sprint/] };
const HARMLESS = /^(loop|cycle|fwd|forward|f|a|\d+|anim|animation|action|armature|in|place|inplace|normal|rm)$/;
const SPECIAL = /^(back|bwd|left|right|strafe|turn|jump|crouch|sit|lie|swim|start|stop|attack|aim|shoot|up$)/;
/** Without telling names, only so many clips are measured. */
const MOST_MEASURED = 40;

const wordsOf = (name: string): string[] =>
  name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)?.map((word) => word.toLowerCase()) ?? [];

/** The clips that are named for a role, the plainest first: "Walk" before "Walk_Formal", and no "Walk_Backwards". */
function namedFor(clips: readonly Clip[], role: keyof typeof ROLE_WORDS): Clip[] {
  const ranked = clips.flatMap((clip) => {
    const words = wordsOf(clip.name);
    const rank = ROLE_WORDS[role].findIndex((pattern) => words.some((word) => pattern.test(word)));
    if (rank < 0 || words.some((word) => SPECIAL.test(word))) return [];
    return [{ clip, cost: 1.5 * rank + words.filter((word) => !HARMLESS.test(word)).length }];
  });
  return ranked.sort((a, b) => a.cost - b.cost).map(({ clip }) => clip);
}

function moves(model: Model, clip: Clip): boolean {
  const { speed, height } = gaitOf(model, clip);
  return speed > SLOWEST_WALK * height;
}

function findClips(model: Model): Record<'idle' | 'walk' | 'run', Clip | undefined> {
  const gait = (clip: Clip) => gaitOf(model, clip);
  const [walk, run] = (['walk', 'run'] as const).map((role) =>
    namedFor(model.clips, role).find((clip) => moves(model, clip)),
  );
  const idle = namedFor(model.clips, 'idle').find((clip) => gait(clip).loops && !moves(model, clip));
  if (walk || run) return { idle, walk: walk ?? run, run: walk && run };
  const looping = model.clips.slice(0, MOST_MEASURED).filter((clip) => clip.duration > 0 && gait(clip).loops);
  const moving = looping.filter((clip) => moves(model, clip)).sort((a, b) => gait(a).speed - gait(b).speed);
  const upright = (clip: Clip): boolean => moving.length > 0 && gait(clip).height > 0.95 * gait(moving[0]).height;
  return {
    idle: idle ?? looping.find((clip) => !moves(model, clip) && gait(clip).liveliness < 0.02 && upright(clip)),
    // A walk whose feet give no measure can still serve, at a guessed speed.
    walk: moving[0] ?? namedFor(model.clips, 'walk')[0],
    run: moving.find((clip) => gait(clip).speed > 1.7 * gait(moving[0]).speed),
  };
}

function listed(clips: readonly Clip[]): string {
  const names = clips.slice(0, 8).map((clip) => JSON.stringify(clip.name));
  return names.join(', ') + (clips.length > 8 ? ` and ${clips.length - 8} more` : '');
}

/** A modeller's axis is meant exactly, so a heading near one is taken for it. */
function snapped(degrees: number): number {
  const axis = 90 * Math.round(degrees / 90);
  return (Math.abs(degrees - axis) < 12 ? axis : Math.round(degrees)) + 0;
}

export function findingsOf(model: Model, corrections: Corrections): Findings {
  const found = findClips(model);
  const chosen = (role: keyof typeof found): Clip | undefined => {
    const name = corrections[role];
    if (name === undefined) return found[role];
    const clip = model.clips.find((candidate) => candidate.name === name);
    if (clip || name === null) return clip;
    throw new InputError(`it has no clip ${JSON.stringify(name)} for its ${role}, only ${listed(model.clips)}`);
  };
  const [idle, walk, run] = [chosen('idle'), chosen('walk'), chosen('run')];
  if (!walk) throw new InputError(`none of its clips is a walk or a run that loops: it has ${listed(model.clips)}`);
  const speedOf = (clip: Clip, given: number | undefined): number => {
    if (clip.duration === 0) throw new InputError(`its clip ${JSON.stringify(clip.name)} is a single pose, not a gait`);
    const { speed, height, cycles } = gaitOf(model, clip);
    // Feet that never push against the ground are given a person's stride.
    return given ?? (moves(model, clip) ? speed : (0.75 * height * cycles) / clip.duration);
  };
  return {
    idle,
    walk,
    run,
    walkSpeed: speedOf(walk, corrections.walkSpeed),
    runSpeed: run ? speedOf(run, corrections.runSpeed) : 0,
    forward: corrections.forward ?? (moves(model, walk) ? snapped(gaitOf(model, walk).heading / DEGREE) : 0),
  };
}
