import type { Scene } from '../../scene/schema/scene.ts';
import { shotCamera } from '../../take/camera.ts';
import type { Take } from '../../take/take.ts';
import { FILM } from '../figures/effort.ts';
import { currentViewpoint, viewThrough } from '../state/orbit.ts';
import type { Size } from '../state/pixels.ts';
import type { ShownPlate } from './backdrop.ts';
import { World } from './world.ts';

/** Draws frames off screen, through the shot's camera or else the 3D view's, with no strokes or other aids. */
export class ShotRenderer {
  private readonly world = new World(() => {}, FILM);
  private readonly view = currentViewpoint();
  readonly canvas = this.world.renderer.domElement;
  readonly figures = this.world.figures;

  /** Throws without WebGL. `crowds` names those to show, if not all. */
  constructor(
    private readonly scene: Scene,
    private readonly take: Take,
    private readonly options: Size & { crowds?: readonly string[] },
  ) {
    const { width, height, crowds } = options;
    this.world.renderer.setSize(width, height, false);
    this.world.showSet(scene);
    this.world.setObstacles(
      scene,
      scene.obstacles.filter((obstacle) => !obstacle.hidden),
    );
    this.figures.setTake(scene, {
      ...take,
      tracks: take.tracks.filter((track) => !crowds || crowds.includes(track.crowd)),
    });
  }

  /** Read the canvas before yielding to the browser, which then clears it. */
  draw(frame: number, plate?: ShownPlate): void {
    const camera = shotCamera(this.scene);
    this.world.aim(camera ? viewThrough(camera, frame, this.take) : this.view, this.options, plate?.plate);
    this.world.render(frame, plate);
  }

  dispose(): void {
    this.world.dispose();
  }
}
