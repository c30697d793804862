import * as THREE from 'three';
import { lowestFloor } from '../../ground/drape.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { shownTracks, usableSet } from '../state/imported.ts';
import { COLORS } from '../ui/colors.ts';
import { clearGroup } from './dispose.ts';

/** Recorded people who are shown at once. */
const MOST_POSTS = 2000;

const levelAt = (scene: Scene, [x, z]: Point): number => {
  const set = usableSet(scene)?.set;
  return set ? lowestFloor(set, x, z) + 0.02 : 0;
};

/** The picture and the recording in the 3D view. They are aids, which the playblast leaves out. */
export class Underlays {
  private readonly picture = new THREE.Mesh(
    new THREE.PlaneGeometry().rotateX(-Math.PI / 2),
    new THREE.MeshLambertMaterial({ transparent: true, depthWrite: false }),
  );
  private readonly trails = new THREE.Group();
  private readonly pale = { color: COLORS.reference, transparent: true, depthWrite: false };
  private readonly trailMaterial = new THREE.LineBasicMaterial({ ...this.pale, opacity: 0.2 });
  private readonly posts = new THREE.InstancedMesh(
    new THREE.CapsuleGeometry(0.17, 1.36, 2, 8).translate(0, 0.85, 0),
    new THREE.MeshLambertMaterial({ ...this.pale, opacity: 0.4 }),
    MOST_POSTS,
  );
  readonly object = new THREE.Group().add(this.picture, this.trails, this.posts);

  constructor() {
    this.picture.receiveShadow = true;
    this.posts.frustumCulled = false;
  }

  setPicture(scene: Scene, image: ImageBitmap | undefined): void {
    const { picture } = scene;
    const { material } = this.picture;
    this.picture.visible = image !== undefined;
    if (!picture || !image) return;
    if (material.map?.image !== image) {
      material.map?.dispose();
      material.map = Object.assign(new THREE.Texture(image), {
        colorSpace: THREE.SRGBColorSpace,
        anisotropy: 8,
        needsUpdate: true,
      });
      // A bitmap is never flipped as it goes to the GPU.
      material.map.repeat.y = -1;
      material.map.offset.y = 1;
      material.needsUpdate = true;
    }
    material.opacity = picture.opacity;
    this.picture.position.set(picture.center[0], levelAt(scene, picture.center), picture.center[1]);
    this.picture.rotation.y = THREE.MathUtils.degToRad(picture.yaw);
    this.picture.scale.set(picture.size[0], 1, picture.size[1]);
  }

  setTrails(scene: Scene): void {
    clearGroup(this.trails);
    const { reference } = scene;
    const tracks = shownTracks(reference);
    if (!reference || tracks.length === 0) return;
    const ends: number[] = [];
    for (const track of tracks) {
      for (let at = 3; at < track.length; at += 3)
        ends.push(track[at - 2], 0, track[at - 1], track[at + 1], 0, track[at + 2]);
    }
    const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.Float32BufferAttribute(ends, 3));
    const [x, z] = reference.offset;
    this.trails.add(new THREE.LineSegments(geometry, this.trailMaterial));
    this.trails.position.set(x, levelAt(scene, [x + tracks[0][1], z + tracks[0][2]]), z);
    this.posts.position.copy(this.trails.position);
  }

  setPeople(places: readonly Point[]): void {
    const { posts } = this;
    const matrix = new THREE.Matrix4();
    posts.count = Math.min(places.length, MOST_POSTS);
    posts.visible = posts.count > 0;
    for (const [i, [x, z]] of places.slice(0, MOST_POSTS).entries()) {
      posts.setMatrixAt(i, matrix.makeTranslation(x - posts.position.x, 0, z - posts.position.z));
    }
    posts.instanceMatrix.needsUpdate = true;
  }

  dispose(): void {
    clearGroup(this.trails);
    this.picture.material.map?.dispose();
    for (const { geometry, material } of [this.picture, this.posts])
      for (const part of [geometry, material]) part.dispose();
    this.trailMaterial.dispose();
  }
}
