import { draw, namedStream } from '../../geometry/random.ts';
import { clamp, lerp, smoothRamp } from '../../geometry/scalar.ts';
import { ACTIONS, isStance } from '../../scene/schema/stage.ts';
import { type Act, actsOf } from '../../take/acts.ts';
import type { Take, Track } from '../../take/take.ts';
import { type Doing, STYLES } from './doing.ts';

// All constants are choices.

/** Seconds that an action takes to blend in and out, where it is long enough. */
const BLENDS: Record<string, [number, number]> = { cheer: [0.5, 0.65], cower: [0.35, 0.9], sit: [1.3, 1.2] };
const USUAL_BLEND = [0.5, 0.6];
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

function spanOf({ action, from, to }: Act): Span {
  const [rise, fall] = Object.hasOwn(BLENDS, action) ? BLENDS[action] : USUAL_BLEND;
  const hurry = Math.min(1, (to - from) / (rise + fall));
  return { action, from, to, full: from + rise * hurry, fading: to - fall * hurry };
}

const shareAt = ({ from, full, fading, to }: Span, seconds: number): number =>
  seconds < full ? smoothRamp(seconds, from, full) : smoothRamp(seconds, to, fading);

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
    for (const act of actsOf(take, track)) {
      const isClip = !ACTIONS.includes(act.action);
      const seconds = isClip ? clipSeconds?.(act.action) : isPerson ? (CYCLES[act.action] ?? 0) : undefined;
      if (seconds === undefined) continue;
      (act.action === 'sit' ? this.sittings : this.acts).push(spanOf(act));
      if (act.action !== 'sit')
        this.addKnots(spanOf(act), (1 + (isClip ? CLIP_TEMPO : TEMPO) * tempo) / seconds, isClip);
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
    for (const { from, to } of this.acts)
      leisure *= smoothRamp(Math.max(from - seconds, seconds - to), 0, MAKING_READY);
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

  /** The times between which something blends; for one who `turnsHead` to watch, also that. */
  changes(turnsHead: boolean): [number, number][] {
    const [outer, inner] = [
      turnsHead || this.sittings.length > 0 ? MAKING_READY : 0,
      this.sittings.length > 0 ? MAKING_READY : 0,
    ];
    return [...this.acts, ...this.sittings].flatMap(({ from, full, fading, to }): [number, number][] => [
      [from - outer, full + inner],
      [fading - inner, to + outer],
    ]);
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
