import { BufferAttribute, BufferGeometry, Group, Mesh, MeshStandardMaterial } from 'three';
import { standInOf } from '../../character/stand-ins.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';

const at = newPlacement();

function meshOf(scene: Scene, thing: Track): Mesh<BufferGeometry, MeshStandardMaterial> {
  const [{ positions, normals, indices }] = standInOf(scene, thing).body(0);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setIndex(new BufferAttribute(indices, 1));
  const mesh = new Mesh(geometry, new MeshStandardMaterial({ color: thing.color, roughness: 0.8 }));
  return Object.assign(mesh, { castShadow: true, receiveShadow: true });
}

/** A take's movers and built seats, in the shapes that exports give them. */
export class Things {
  readonly object = new Group();
  private readonly meshes = new Map<string, ReturnType<typeof meshOf>>();
  private scene: Scene | undefined;

  set(scene: Scene, { things }: Take): void {
    if (scene !== this.scene) this.dispose();
    this.scene = scene;
    for (const thing of things.filter(({ id }) => !this.meshes.has(id))) {
      const mesh = meshOf(scene, thing);
      this.meshes.set(thing.id, mesh);
      this.object.add(mesh);
    }
  }

  update(take: Take, frame: number): void {
    for (const mesh of this.meshes.values()) mesh.visible = false;
    for (const thing of take.things) {
      const mesh = this.meshes.get(thing.id);
      if (!mesh || !existsAt(thing, frame)) continue;
      samplePlacement(take, thing, frame, at);
      mesh.visible = true;
      mesh.position.set(at.x, at.y, at.z);
      mesh.rotation.y = at.yaw;
    }
  }

  dispose(): void {
    for (const { geometry, material } of this.meshes.values())
      for (const resource of [geometry, material]) resource.dispose();
    this.meshes.clear();
    this.object.clear();
  }
}
