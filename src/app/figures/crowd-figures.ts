import * as THREE from 'three';
import { agentColor } from '../../character/colors.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take } from '../../take/take.ts';

/** Everyone in a take, drawn by instancing. */
export class CrowdFigures {
  readonly object = new THREE.Group();
  private readonly geometry = new THREE.CapsuleGeometry(0.12, 0.76, 3, 8).translate(0, 0.5, 0).scale(1, 1, 0.6);
  private readonly material = new THREE.MeshStandardMaterial();
  private mesh = new THREE.InstancedMesh(this.geometry, this.material, 0);
  private take: Take | undefined;
  private colors: THREE.Color[] = [];

  constructor(private readonly onChange: () => void) {}

  setTake(scene: Scene, take: Take): void {
    this.take = take;
    this.colors = take.tracks.map((track) => new THREE.Color(agentColor(scene, track)));
    if (take.tracks.length > this.mesh.instanceMatrix.count) {
      this.mesh.removeFromParent().dispose();
      this.mesh = new THREE.InstancedMesh(this.geometry, this.material, 2 * take.tracks.length);
      this.mesh.castShadow = true;
      this.mesh.frustumCulled = false;
      this.object.add(this.mesh);
    }
    this.onChange();
  }

  update(frame: number, _camera: THREE.Camera): void {
    const { take, mesh } = this;
    const at = newPlacement();
    const matrix = new THREE.Matrix4();
    const size = new THREE.Vector3();
    mesh.count = 0;
    take?.tracks.forEach((track, i) => {
      if (!existsAt(track, frame)) return;
      samplePlacement(take, track, frame, at);
      matrix.makeRotationY(at.yaw).scale(size.setScalar(track.height)).setPosition(at.x, at.y, at.z);
      mesh.setColorAt(mesh.count, this.colors[i]);
      mesh.setMatrixAt(mesh.count++, matrix);
    });
    mesh.instanceMatrix.needsUpdate = true;
    if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
  }

  dispose(): void {
    this.mesh.dispose();
    this.geometry.dispose();
    this.material.dispose();
  }
}
