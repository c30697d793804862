import { repertoireOf, type SharedClip, type showing } from '../../character/acting/repertoire.ts';
import type { Detail } from '../../character/body.ts';
import { type Character, type Performer, standardSpeed } from '../../character/character.ts';
import type { Pose } from '../../character/rig.ts';
import { steadyLevel } from '../../character/steady-clips.ts';
import { FigureBatch, type Look } from '../../player/figure-batch.ts';
import type { Placement } from '../../take/sample.ts';

/** One agent, as a batch needs it. */
export interface Figure extends Look {
  performer: Performer;
  /** The performer's. A far figure then needs nothing of it, which spares a fetch from memory for each of thousands. */
  gait: number;
  /** Only for one who is directed. */
  show?: ReturnType<typeof showing>;
}

/** Everyone whom one character plays in a take. */
export class CharacterBatch extends FigureBatch {
  private readonly pose: Pose;
  /** The clips of actions, which are taken in when first shown. */
  private readonly numbers = new Map<SharedClip, number>();

  constructor(readonly character: Character) {
    super(character.rig, character.body(0));
    for (const gait of (character.gaits ?? ['']).keys())
      for (const clip of repertoireOf(character).plain(gait).clips) this.numberOf(clip);
    this.pose = character.rig.rest.slice();
  }

  /** Posed as an export poses it. */
  addExact(figure: Figure, frame: number, at: Placement, detail: Detail): void {
    figure.performer.pose(frame, this.pose);
    this.addPosed(figure, at, detail, this.pose);
  }

  /** As an export plays a directed extra. `seconds` are the take's. */
  addShown(figure: Figure, frame: number, seconds: number, at: Placement, detail: Detail): void {
    const { character } = this;
    const { performer, show } = figure;
    if (!show) return;
    const pace = steadyLevel(character, standardSpeed(at.speed, figure.scale * character.height));
    const { motion, level } = show(frame, seconds, pace);
    const lower = motion.clips[Math.floor(level)];
    const upper = motion.clips[Math.floor(level) + 1] ?? lower;
    const beat = performer.idlePhase(frame);
    const phase = upper.speed > 0 ? performer.phase(frame, at) : beat;
    const row = this.rowOf(this.numberOf(lower), lower.speed > 0 ? phase : beat, false);
    this.add(figure, at, detail, row, this.rowOf(this.numberOf(upper), phase, false), level % 1);
  }

  private numberOf(clip: SharedClip): number {
    const number = this.numbers.get(clip) ?? this.addClip(clip.poses());
    this.numbers.set(clip, number);
    return number;
  }

  /** In the steady pose for its speed and phase. With `roughly` the phase is the take's, not the character's own. */
  addSteady(figure: Figure, frame: number, at: Placement, detail: Detail, roughly: boolean): void {
    const { character } = this;
    const { performer } = figure;
    const levels = character.steadySpeeds.length;
    const level = steadyLevel(character, standardSpeed(at.speed, figure.scale * character.height));
    const lower = Math.min(Math.floor(level), levels - 2);
    const clip = figure.gait * levels + lower;
    const phase = roughly ? at.phase : performer.phase(frame, at);
    const row = this.rowOf(clip, lower === 0 ? performer.idlePhase(frame) : phase, true);
    this.add(figure, at, detail, row, this.rowOf(clip + 1, phase, true), level - lower);
  }
}
