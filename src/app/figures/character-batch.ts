import type { Detail } from '../../character/body.ts';
import { type Character, type Performer, standardSpeed } from '../../character/character.ts';
import type { Pose } from '../../character/rig.ts';
import { steadyClips, steadyLevel } from '../../character/steady-clips.ts';
import { FigureBatch, type Look } from '../../player/figure-batch.ts';
import type { Placement } from '../../take/sample.ts';

/** One agent, as a batch needs it. */
export interface Figure extends Look {
  performer: Performer;
  /** The performer's. A far figure then needs nothing of it, which spares a fetch from memory for each of thousands. */
  gait: number;
}

/** Everyone whom one character plays in a take. */
export class CharacterBatch extends FigureBatch {
  private readonly pose: Pose;

  constructor(readonly character: Character) {
    const clips = (character.gaits ?? ['']).flatMap((_, gait) => steadyClips(character, gait));
    super(character.rig, clips, character.body(0));
    this.pose = character.rig.rest.slice();
  }

  /** Posed as an export poses it. */
  addExact(figure: Figure, frame: number, at: Placement, detail: Detail): void {
    figure.performer.pose(frame, this.pose);
    this.addPosed(figure, at, detail, this.pose);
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
