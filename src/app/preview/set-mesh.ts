import * as THREE from 'three';
import type { PlacedMesh } from '../../ground/mesh.ts';

const LINEAR = Uint16Array.from({ length: 256 }, (_, byte) => 0xffff * 0.55 * (byte / 255) ** 2.2);

/** Its vertices count from its corner, so that single precision suffices. Ceilings are seen through from above. */
export function setMesh({
  positions,
  indices,
  colors,
  min,
}: PlacedMesh): THREE.Mesh<THREE.BufferGeometry, THREE.Material> {
  const corners = new Float32Array(3 * indices.length).map(
    (_, i) => positions[3 * indices[(i / 3) | 0] + (i % 3)] - min[i % 3],
  );
  const shades = new Uint16Array(corners.length).map((_, i) => LINEAR[colors[3 * ((i / 9) | 0) + (i % 3)]]);
  const geometry = new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(corners, 3))
    .setAttribute('color', new THREE.BufferAttribute(shades, 3, true));
  geometry.computeVertexNormals();
  const mesh = new THREE.Mesh(
    geometry,
    new THREE.MeshLambertMaterial({ vertexColors: true, shadowSide: THREE.FrontSide, clipShadows: true }),
  );
  mesh.position.set(...min);
  mesh.castShadow = true;
  mesh.receiveShadow = true;
  return mesh;
}
