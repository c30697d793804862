/** Where a three.js player's vertices are: its vertex shader, done on the buffers and textures that the GPU would get. */
export function playedSkin({ object }) {
  const points = [];
  object.traverse((mesh) => {
    if (!mesh.isMesh || !mesh.visible) return;
    const shader = { uniforms: {}, vertexShader: '' };
    mesh.material.onBeforeCompile(shader);
    const { steadyPoses, exactPoses, jointCount } = shader.uniforms;
    const { attributes, instanceCount } = mesh.geometry;
    const read = (name, n) =>
      Array.from({ length: attributes[name].itemSize }, (_, i) => attributes[name].getComponent(n, i));
    const anchor = mesh.parent.parent.position;
    for (let instance = 0; instance < instanceCount; instance++) {
      const [[x, y, z, yaw], [scale, row, other, share], [, , build, figure]] = ['place', 'posing', 'extras'].map(
        (name) => read(name, instance),
      );
      const between = (at, weight) => [
        [Math.floor(at), weight * (1 - (at % 1))],
        [Math.ceil(at), weight * (at % 1)],
      ];
      const rows = share < 0 ? [[row, 1]] : [...between(row, 1 - share), ...between(other, share)];
      const { data } = (share < 0 ? exactPoses : steadyPoses).value.image;
      for (let vertex = 0; vertex < attributes.position.count; vertex++) {
        const [joints, weights, byBuild, byFigure] = ['joints', 'weights', 'byBuild', 'byFigure'].map((name) =>
          read(name, vertex),
        );
        const [a, b, c] = read('position', vertex).map((value, i) => value + build * byBuild[i] + figure * byFigure[i]);
        const moved = [0, 0, 0];
        for (const [n, joint] of joints.entries()) {
          for (const [pose, part] of weights[n] > 0 ? rows : []) {
            for (let axis = 0, at = 12 * (pose * jointCount.value + joint); axis < 3; axis++, at += 4) {
              moved[axis] +=
                scale * weights[n] * part * (data[at] * a + data[at + 1] * b + data[at + 2] * c + data[at + 3]);
            }
          }
        }
        const [sin, cos] = [Math.sin(yaw), Math.cos(yaw)];
        points.push([
          anchor.x + x + cos * moved[0] + sin * moved[2],
          anchor.y + y + moved[1],
          anchor.z + z + cos * moved[2] - sin * moved[0],
        ]);
      }
    }
  });
  return points;
}
