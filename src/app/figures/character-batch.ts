import { Group } from 'three';
import type { Detail } from '../../character/body.ts';
import { type Character, type Performer, speedLevel, standardSpeed } from '../../character/character.ts';
import type { Pose } from '../../character/rig.ts';
import { wrapAngle } from '../../geometry/portable.ts';
import { ramp } from '../../geometry/scalar.ts';
import type { Placement } from '../../take/sample.ts';
import { figurePieces } from './figure-geometry.ts';
import { FigureMaterials } from './figure-materials.ts';
import type { PoseUniforms } from './figure-shader.ts';
import { Instances } from './instances.ts';
import { bakeSteadyPoses, PoseTexture, steadyRow } from './pose-texture.ts';

/** One agent, as a batch needs it. */
export interface Figure {
  /** Metres. */
  height: number;
  /** The shader's `clothes` and `extras`. */
  dress: readonly number[];
  performer: Performer;
}

const DETAILS: Detail[] = [0, 1, 2];
/** Where an instance's values for its pose and its dress begin. */
const POSE = 5;
const DRESS = 8;

/** Everyone whom one character plays. Each frame, add each figure and then `show`. */
export class CharacterBatch {
  readonly object = new Group();
  readonly materials: FigureMaterials;
  private readonly instances: Instances[];
  private readonly uniforms: PoseUniforms;
  private readonly pose: Pose;
  private exactPoses: PoseTexture;
  private exactCount = 0;

  constructor(readonly character: Character) {
    this.pose = character.rig.rest.slice();
    this.exactPoses = new PoseTexture(character.rig, 1);
    this.uniforms = {
      steadyPoses: { value: bakeSteadyPoses(character).texture },
      exactPoses: { value: this.exactPoses.texture },
    };
    this.materials = new FigureMaterials(this.uniforms);
    this.instances = DETAILS.map((detail) => new Instances(figurePieces(character.body(detail)), this.materials));
    this.object.add(...this.instances.flatMap(({ meshes }) => meshes));
  }

  /** Call before the frame's first exact figure. */
  reserveExact(mostExact: number): void {
    if (mostExact <= this.exactPoses.rows) return;
    this.exactPoses.texture.dispose();
    this.exactPoses = new PoseTexture(this.character.rig, 2 ** Math.ceil(Math.log2(mostExact)));
    this.uniforms.exactPoses.value = this.exactPoses.texture;
  }

  private place(instances: Instances, { height, dress }: Figure, at: Placement): number {
    const start = instances.rows.add();
    const { values } = instances.rows;
    values[start] = at.x;
    values[start + 1] = at.y;
    values[start + 2] = at.z;
    values[start + 3] = wrapAngle(at.yaw);
    values[start + 4] = height / this.character.height;
    for (let i = 0; i < dress.length; i++) values[start + DRESS + i] = dress[i];
    return start + POSE;
  }

  /** Posed as an export poses it. */
  addExact(figure: Figure, frame: number, at: Placement, detail: Detail): void {
    const start = this.place(this.instances[detail], figure, at);
    const { values } = this.instances[detail].rows;
    figure.performer.pose(frame, this.pose);
    this.exactPoses.write(this.exactCount, this.pose);
    values[start] = this.exactCount++;
    values[start + 2] = -1;
  }

  /** In the steady pose for its speed and phase. With `roughly` the phase is the take's, not the character's own. */
  addSteady(figure: Figure, frame: number, at: Placement, detail: Detail, roughly: boolean): void {
    const start = this.place(this.instances[detail], figure, at);
    const { values } = this.instances[detail].rows;
    const speeds = this.character.steadySpeeds;
    const speed = standardSpeed(at.speed, figure.height);
    const level = speedLevel(speeds, speed);
    const phase = roughly ? at.phase : figure.performer.phase(frame, at);
    values[start] = steadyRow(level, level === 0 ? figure.performer.idlePhase(frame) : phase);
    values[start + 1] = steadyRow(level + 1, phase);
    values[start + 2] = ramp(speed, speeds[level], speeds[level + 1]);
  }

  show(): void {
    for (const instances of this.instances) instances.show();
    this.exactCount = 0;
  }

  dispose(): void {
    this.object.removeFromParent();
    const textures = [this.uniforms.steadyPoses.value, this.exactPoses.texture];
    for (const resource of [this.materials, ...this.instances, ...textures]) resource.dispose();
  }
}
