import { Mesh, MeshLambertMaterial, PlaneGeometry } from 'three';

const GRID = /* glsl */ `
varying vec2 groundPlace;
float gridLine(float spacing) {
  vec2 cells = groundPlace / spacing;
  vec2 pixel = fwidth(cells);
  vec2 gap = abs(fract(cells - 0.5) - 0.5) / pixel;
  // Lines fade out before they crowd into a moiré.
  return (1.0 - min(min(gap.x, gap.y), 1.0)) * (1.0 - smoothstep(0.04, 0.25, max(pixel.x, pixel.y)));
}
`;

/** A unit square with a grid in metres, to be scaled out to the horizon. It writes no depth, so nothing flickers on it. */
export function createGround(): Mesh<PlaneGeometry, MeshLambertMaterial> {
  const material = new MeshLambertMaterial({ color: '#3f444d', depthWrite: false });
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = `varying vec2 groundPlace;\n${shader.vertexShader}`.replace(
      '#include <begin_vertex>',
      '#include <begin_vertex>\ngroundPlace = mod(modelMatrix[3].xz, 10.0) + (mat3(modelMatrix) * position).xz;',
    );
    shader.fragmentShader = (GRID + shader.fragmentShader).replace(
      '#include <color_fragment>',
      'diffuseColor.rgb *= 1.0 + 0.16 * gridLine(1.0) + 0.3 * gridLine(5.0);',
    );
  };
  const ground = new Mesh(new PlaneGeometry(1, 1, 8, 8).rotateX(-Math.PI / 2), material);
  ground.receiveShadow = true;
  ground.renderOrder = -1;
  return ground;
}
