import { draw, namedStream } from '../../geometry/random.ts';
import { clamp, lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import { ACTIONS, isStance } from '../../scene/schema/stage.ts';
import { type Act, actsOf } from '../../take/acts.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { type Doing, STYLES } from './doing.ts';

// All constants are choices.

/** Seconds that an action takes to blend in and out, where it is long enough. */
const BLENDS: Record<string, [number, number]> = { cheer: [0.65, 0.8], cower: [0.55, 1], sit: [1.5, 1.4] };
const USUAL_BLEND = [0.65, 0.75];
/** Seconds of a cycle: of resting, and of each built-in action. */
const REST_CYCLE = 12;
const CYCLES: Record<string, number> = { cheer: 1.1, clap: 1.05, wave: 1.1, point: 2.4, talk: 3, phone: 4, cower: 1.6 };
/** The share by which a person's tempo differs from the usual, at most. Clips keep closer to their own. */
const [TEMPO, CLIP_TEMPO] = [0.17, 0.06];
/** Seconds in which the arms are lowered for sitting down and getting up, and for which all is done just before and after an act. */
const MAKING_READY = 0.35;

interface Span extends Act {
  /** When it has blended in, and when it begins to blend out. */
  full: number;
  fading: number;
}

/** To cheer, one on the ground has to get up from it. */
function spanOf({ action, from, to }: Act, isOnGround: boolean): Span {
  const kind = isOnGround && action === 'cheer' ? 'sit' : action;
  const [rise, fall] = Object.hasOwn(BLENDS, kind) ? BLENDS[kind] : USUAL_BLEND;
  const hurry = Math.min(1, (to - from) / (rise + fall));
  return { action, from, to, full: from + rise * hurry, fading: to - fall * hurry };
}

/** Seconds that a runner may take to halt, and between looks at whether one has. */
const [HALTING, GLIMPSE] = [2, 0.1];
const at = newPlacement();

/** An action of the whole body begins when a walker has halted for it. */
function onceHalted(take: Take, track: Track, act: Act): Act {
  const latest = Math.min(act.from + HALTING, (act.from + act.to) / 2);
  let { from } = act;
  while (from < latest && samplePlacement(take, track, from * take.fps - take.startFrame, at).speed > 0.05)
    from += GLIMPSE;
  return { ...act, from };
}

const shareAt = ({ from, full, fading, to }: Span, seconds: number): number =>
  seconds < full ? ramp(seconds, from, full) : ramp(seconds, to, fading);

/** Where a person's ways of walking and acting lie among all, from 0 to 1. Neighbours in a row never have the same. */
export function mannerOf({ stream, index, direction }: Track): number {
  const luck = draw(namedStream(stream, 'gait'), 0);
  return direction?.stands ? (((3 * index + Math.floor(3 * luck)) % STYLES) + 0.5) / STYLES : luck;
}

/** What a character can do. */
export interface Talents {
  /** Whether it has a person's arms and legs, for the built-in actions. */
  isPerson: boolean;
  /** How long its idle takes, if it has its own; and a clip, if it has that. */
  idleSeconds?: number;
  clipSeconds?(name: string): number | undefined;
}

/** One person's acts through a take. Times are seconds of the whole take. */
export class Playbill {
  readonly acts: Span[] = [];
  readonly sittings: Span[] = [];
  /** The beat is linear between these, and goes on at the rate of resting past their ends. */
  private readonly knots: [seconds: number, beat: number][];
  private readonly resting: number;
  private readonly style: number;
  private readonly seat: number | undefined;

  /** `size` is the length of its legs over our walker's. */
  constructor(
    take: Take,
    private readonly track: Track,
    { isPerson, idleSeconds, clipSeconds }: Talents,
    size: number,
  ) {
    const stream = namedStream(track.stream, 'acting');
    const tempo = 2 * draw(stream, 0) - 1;
    this.style = Math.floor(mannerOf(track) * STYLES);
    this.seat = isPerson && track.seat !== undefined ? track.seat / size : undefined;
    this.resting = (1 + TEMPO * tempo) / (idleSeconds ?? REST_CYCLE);
    this.knots = [[0, draw(stream, 1)]];
    for (const cued of actsOf(take, track)) {
      const act = isStance(cued.action) ? onceHalted(take, track, cued) : cued;
      const isClip = !ACTIONS.includes(act.action);
      const seconds = isClip ? clipSeconds?.(act.action) : isPerson ? (CYCLES[act.action] ?? 0) : undefined;
      if (seconds === undefined) continue;
      const isOnGround = track.seat === 0 || this.sittings.some(({ to }) => to > act.from);
      const span = spanOf(act, isOnGround);
      (act.action === 'sit' ? this.sittings : this.acts).push(span);
      if (act.action !== 'sit') this.addKnots(span, (1 + (isClip ? CLIP_TEMPO : TEMPO) * tempo) / seconds, isClip);
    }
  }

  /** A clip plays from its start, so the rest before it is stretched to end on a whole beat. */
  private addKnots({ from, full, fading, to }: Span, rate: number, isClip: boolean): void {
    const begun = isClip ? Math.round(this.beatAt(from)) : this.beatAt(from);
    const blending = isClip ? rate : (rate + this.resting) / 2;
    while (this.knots.length > 0 && this.knots[this.knots.length - 1][0] >= from) this.knots.pop();
    const atFull = begun + blending * (full - from);
    const atFading = atFull + rate * (fading - full);
    this.knots.push([from, begun], [full, atFull], [fading, atFading], [to, atFading + blending * (to - fading)]);
  }

  beatAt(seconds: number): number {
    const { knots } = this;
    let n = knots.length - 1;
    while (n > 0 && knots[n][0] > seconds) n--;
    const [from, beat] = knots[n];
    if (n === knots.length - 1 || seconds < from) return beat + this.resting * (seconds - from);
    return lerp(beat, knots[n + 1][1], (seconds - from) / (knots[n + 1][0] - from));
  }

  /** 1 while it is well clear of any act, and 0 from just before one to just after. */
  leisureAt(seconds: number): number {
    let leisure = 1;
    for (const { from, to } of this.acts) leisure *= ramp(Math.max(from - seconds, seconds - to), 0, MAKING_READY);
    return leisure * this.steadinessAt(seconds);
  }

  /** 0 while it sits down or gets up, and 1 when well clear of that. */
  private steadinessAt(seconds: number): number {
    let steadiness = 1;
    for (const { from, full, fading, to } of this.sittings) {
      const apart = Math.min(Math.max(from - seconds, seconds - full), Math.max(fading - seconds, seconds - to));
      steadiness *= smoothRamp(apart, 0, MAKING_READY);
    }
    return steadiness;
  }

  /** The times between which all that it does changes evenly; for one who `turnsHead` to watch, also that. */
  turningPoints(turnsHead: boolean): number[] {
    const times = this.acts.flatMap(({ from, full, fading, to }) =>
      turnsHead ? [from - MAKING_READY, from, full, fading, to, to + MAKING_READY] : [from, full, fading, to],
    );
    // Round sitting down and getting up, the arms are lowered along a curve.
    for (const { from, full, fading, to } of this.sittings)
      for (const edge of [from, full, fading, to])
        for (let n = -3; n <= 3; n++) times.push(edge + (n * MAKING_READY) / 3);
    return times;
  }

  /** `stillness` is 1 for one who stands, down to 0 for one who walks: nobody sits or cowers on the move. */
  at(seconds: number, stillness: number, out: Doing): Doing {
    out.style = this.style;
    out.isAtEase = this.track.direction?.stands ?? false;
    out.seat = this.seat ?? 0;
    out.sit = this.seat === undefined ? 0 : stillness;
    for (const span of this.sittings)
      if (seconds > span.from && seconds < span.to) out.sit = stillness * shareAt(span, seconds);
    out.action = '';
    out.weight = 0;
    for (const span of this.acts) {
      if (seconds <= span.from || seconds >= span.to) continue;
      out.action = span.action;
      out.weight = clamp(shareAt(span, seconds) * this.steadinessAt(seconds), 0, isStance(span.action) ? stillness : 1);
    }
    out.beat = this.beatAt(seconds);
    return out;
  }
}

/** 1 for one who stands and 0 for one who walks, at a speed in m/s. */
export const stillnessAt = (speed: number): number => smoothRamp(speed, 0.5, 0.1);
