import { MathUtils, Plane, type Ray, Raycaster, Vector2, Vector3 } from 'three';
import { floorAt } from '../../ground/drape.ts';
import type { StrokePoint } from '../../scene/schema/shapes.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Track } from '../../take/take.ts';
import type { Surface } from '../input/surface.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene } from '../state/document.ts';
import { usableSet } from '../state/imported.ts';
import { cameraInUse, currentViewpoint, dollyBy, orbitBy, slideBy } from '../state/orbit.ts';
import type { Pixel } from '../state/pixels.ts';
import { frameIn, pause } from '../state/playback.ts';
import { pickedStorey } from '../state/storeys.ts';
import { useWorkspace } from '../state/workspace.ts';
import { handlesOnly, selectUnder } from '../tools/select-tool.ts';
import type { Tool, View } from '../tools/tool.ts';
import { TOOLS } from '../tools/tools.ts';
import type { LivePreview } from './live-preview.ts';
import { floorHit } from './pick-set.ts';

const GROUND = new Plane(new Vector3(0, 1, 0));
/** The sine of the flattest look at the ground that still counts: nearer the horizon a pixel is many metres. */
const FLATTEST = 0.02;

export function previewSurface(preview: LivePreview): Surface {
  const { camera } = preview.world;
  const pixelAngle = (): number => (2 * Math.tan(MathUtils.degToRad(camera.fov) / 2)) / preview.size.height;

  function rayThrough([x, y]: Pixel): Ray {
    const { width, height } = preview.size;
    const caster = new Raycaster();
    preview.world.aim(currentViewpoint(), preview.size);
    caster.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), camera);
    return caster.ray;
  }

  function hitAt(pixel: Pixel): Vector3 | undefined {
    const ray = rayThrough(pixel);
    const onGround = ray.direction.y < -FLATTEST ? ray.intersectPlane(GROUND, new Vector3()) : null;
    return floorHit(currentScene(), ray) ?? onGround ?? undefined;
  }

  const groundAt: Surface['groundAt'] = (pixel) => {
    const hit = hitAt(pixel);
    return hit && { place: [hit.x, hit.z], metresPerPixel: hit.distanceTo(camera.position) * pixelAngle() };
  };

  /** The nearest body that the ray passes through, or else the one that it misses by least. */
  function agentAt(pixel: Pixel, reach: number): Track | undefined {
    const take = useBaked.getState().shown?.take;
    if (!take) return undefined;
    const [ray, frame] = [rayThrough(pixel), frameIn(take)];
    const [feet, head] = [new Vector3(), new Vector3()];
    const near = take.tracks.flatMap((track) => {
      if (!existsAt(track, frame)) return [];
      const { x, y, z } = samplePlacement(take, track, frame, newPlacement());
      const gap = Math.sqrt(
        Math.abs(ray.distanceSqToSegment(feet.set(x, y + 0.1, z), head.set(x, y + track.height - 0.1, z))),
      );
      const depth = feet.distanceTo(ray.origin);
      const miss = Math.max(0, gap - track.radius) / (depth * pixelAngle());
      return miss < reach / 2 ? [{ track, miss, depth }] : [];
    });
    return near.sort((a, b) => a.miss - b.miss || a.depth - b.depth)[0]?.track;
  }

  function standing([x, z]: Readonly<StrokePoint>): Vector3 {
    const set = usableSet(currentScene())?.set;
    return new Vector3(x, set ? floorAt(set, x, z, pickedStorey(currentScene())?.level) : 0, z);
  }

  const view: View = {
    name: '3d',
    pixelOf(place) {
      const at = standing(place).applyMatrix4(camera.matrixWorldInverse);
      if (at.z > -camera.near) return undefined;
      at.applyMatrix4(camera.projectionMatrix);
      return [((1 + at.x) * preview.size.width) / 2, ((1 - at.y) * preview.size.height) / 2];
    },
    metresPerPixelAt: (place) => standing(place).distanceTo(camera.position) * pixelAngle(),
  };

  function tool(): Tool {
    const { drawIn3d, tool: id } = useWorkspace.getState();
    return drawIn3d ? TOOLS[id] : id === 'select' ? handlesOnly : TOOLS.pan;
  }

  return {
    groundAt,
    agentAt,
    view,
    // A moving camera would slide the ground away under the pen.
    holdStill() {
      const camera = cameraInUse();
      if (camera?.follow !== undefined || camera?.keys) pause();
    },
    tool,
    drag: (by, pan) => (pan ? slideBy(by, pixelAngle()) : orbitBy(by)),
    zoom: (factor, about) => dollyBy(factor, hitAt(about)),
    tap(pixel, reach, adds) {
      const { place: at, metresPerPixel } = groundAt(pixel) ?? { place: [Infinity, Infinity], metresPerPixel: 0 };
      selectUnder({
        at,
        metresPerPixel,
        reach: reach * metresPerPixel,
        agent: () => agentAt(pixel, reach),
        view,
        pixel,
        adds,
      });
    },
  };
}
