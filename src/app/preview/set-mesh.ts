import * as THREE from 'three';
import type { Finish } from '../../ground/look.ts';
import type { PlacedMesh } from '../../ground/mesh.ts';
import type { Storey } from '../../ground/storeys.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { type ShownLook, shownLook } from '../sets/set-look.ts';
import { shownSet } from '../state/imported.ts';

/** The share of its light that a set gives back, so that people stand out against it. */
const DIMMED = 0.55;
const LINEAR = Uint16Array.from({ length: 256 }, (_, byte) => 0xffff * DIMMED * (byte / 255) ** 2.2);
const WRAPS: Record<number, THREE.Wrapping> = { 33071: THREE.ClampToEdgeWrapping, 33648: THREE.MirroredRepeatWrapping };
/** How much shows of the storeys that are not picked. */
const FADED = 0.1;

/** Its vertices count from the set's corner, so that single precision suffices. The triangles of each finish are a group. */
function geometryOf(
  { positions, indices, colors, min }: PlacedMesh,
  look: ShownLook | undefined,
): THREE.BufferGeometry {
  const triangles = indices.length / 3;
  const next = new Uint32Array((look?.finishes.length ?? 1) + 1);
  for (let triangle = 0; triangle < triangles; triangle++) next[(look?.finishOf[triangle] ?? 0) + 1]++;
  const geometry = new THREE.BufferGeometry();
  for (let finish = 0; finish + 1 < next.length; finish++) {
    if (next[finish + 1] > 0) geometry.addGroup(3 * next[finish], 3 * next[finish + 1], finish);
    next[finish + 1] += next[finish];
  }
  const corners = new Float32Array(9 * triangles);
  const shades = new Uint16Array(9 * triangles);
  const uvs = new Float32Array(look?.uvs.length ?? 0);
  for (let triangle = 0; triangle < triangles; triangle++) {
    const slot = next[look?.finishOf[triangle] ?? 0]++;
    for (let n = 0; n < 9; n++) {
      corners[9 * slot + n] = positions[3 * indices[3 * triangle + ((n / 3) | 0)] + (n % 3)] - min[n % 3];
      shades[9 * slot + n] = LINEAR[colors[3 * triangle + (n % 3)]];
    }
    for (let n = 0; look && uvs.length > 0 && n < 6; n++) uvs[6 * slot + n] = look.uvs[6 * triangle + n];
  }
  geometry.setAttribute('position', new THREE.BufferAttribute(corners, 3));
  geometry.setAttribute('color', new THREE.BufferAttribute(shades, 3, true));
  if (uvs.length > 0) geometry.setAttribute('uv', new THREE.BufferAttribute(uvs, 2));
  geometry.computeVertexNormals();
  return geometry;
}

function textureOf(image: ImageBitmap | undefined, { wrap, isCrisp }: Finish): THREE.Texture | null {
  if (!image) return null;
  const [wrapS, wrapT] = [0, 1].map((axis) => WRAPS[wrap?.[axis] ?? 0] ?? THREE.RepeatWrapping);
  const texture = new THREE.Texture(image, undefined, wrapS, wrapT, isCrisp ? THREE.NearestFilter : THREE.LinearFilter);
  return Object.assign(texture, { flipY: false, colorSpace: THREE.SRGBColorSpace, anisotropy: 4, needsUpdate: true });
}

function materialsOf(look: ShownLook | undefined): THREE.MeshLambertMaterial[] {
  const textures = new Map<string, THREE.Texture | null>();
  return (look?.finishes ?? [{}]).map((finish) => {
    const [map, emissiveMap] = [finish.picture, finish.glowPicture].map((picture) => {
      const key = `${picture} ${finish.wrap} ${finish.isCrisp}`;
      if (!textures.has(key)) textures.set(key, textureOf(look?.images[picture ?? -1], finish));
      return textures.get(key);
    });
    const transparent = finish.isBlended === true || finish.opacity !== undefined;
    return new THREE.MeshLambertMaterial({
      vertexColors: true,
      map,
      emissiveMap,
      emissive: new THREE.Color(...(finish.glow ?? [0, 0, 0])),
      transparent,
      // Many files call a solid surface blended, so only what is glass all over hides nothing.
      depthWrite: finish.opacity === undefined,
      opacity: finish.opacity ?? 1,
      alphaTest: finish.cutoff ?? (finish.isBlended ? 0.02 : 0),
      side: finish.isTwoSided ? THREE.DoubleSide : THREE.FrontSide,
      shadowSide: THREE.FrontSide,
      clipShadows: true,
    });
  });
}

const below = (y: number): THREE.Plane[] => (y < Infinity ? [new THREE.Plane(new THREE.Vector3(0, -1, 0), y)] : []);
const above = (y: number): THREE.Plane[] => (y > -Infinity ? [new THREE.Plane(new THREE.Vector3(0, 1, 0), -y)] : []);

/** The set in 3D. Ceilings are seen through from above. */
export class SetView {
  readonly object = new THREE.Group();
  /** What is shown. */
  mesh: PlacedMesh | undefined;
  private look: ShownLook | undefined;
  private solid: THREE.Mesh<THREE.BufferGeometry, THREE.MeshLambertMaterial[]> | undefined;
  /** What lies over the picked storey, and under it. */
  private readonly ghosts = [0, 1].map(
    () =>
      new THREE.Mesh(
        undefined,
        new THREE.MeshLambertMaterial({ color: '#aab4c6', transparent: true, opacity: FADED, depthWrite: false }),
      ),
  );

  /** Cheap when the set is as it was. With a `storey`, the others are faded. */
  show(scene: Scene | undefined, storey?: Storey): void {
    const shown = scene && shownSet(scene);
    const look = shown && shownLook(shown.set, shown.mesh.indices.length / 3);
    if (shown?.mesh !== this.mesh || look !== this.look) this.build(shown?.mesh, look);
    const cut = shown?.set.cut ?? Infinity;
    const { from, to } = storey ?? { from: -Infinity, to: Infinity };
    const planes = [...above(from), ...below(storey && storey.level >= cut ? to : Math.min(to, cut))];
    for (const material of this.solid?.material ?? []) material.clippingPlanes = planes;
    const [over, under] = this.ghosts;
    [over.visible, under.visible] = [to < cut, from > -Infinity];
    over.material.clippingPlanes = [...above(to), ...below(cut)];
    under.material.clippingPlanes = below(from);
  }

  private build(mesh: PlacedMesh | undefined, look: ShownLook | undefined): void {
    this.solid?.geometry.dispose();
    for (const material of this.solid?.material ?? [])
      for (const part of [material.map, material.emissiveMap, material]) part?.dispose();
    this.object.clear();
    [this.mesh, this.look] = [mesh, look];
    this.solid = mesh && new THREE.Mesh(geometryOf(mesh, look), materialsOf(look));
    if (!mesh || !this.solid) return;
    Object.assign(this.solid, { castShadow: true, receiveShadow: true });
    for (const ghost of this.ghosts) ghost.geometry = this.solid.geometry;
    this.object.add(this.solid, ...this.ghosts).position.set(...mesh.min);
  }
}
