import { type Material, Mesh, MeshBasicMaterial, MeshLambertMaterial, PlaneGeometry } from 'three';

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

/** A unit square, to be scaled out to the horizon. `shade` is the shader's line that uses the grid. */
function griddedSquare<Paint extends Material>(material: Paint, shade: string): Mesh<PlaneGeometry, Paint> {
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = `varying vec2 groundPlace;\n${shader.vertexShader}`.replace(
      '#include <begin_vertex>',
      '#include <begin_vertex>\ngroundPlace = mod(modelMatrix[3].xz, 10.0) + (mat3(modelMatrix) * position).xz;',
    );
    shader.fragmentShader = (GRID + shader.fragmentShader).replace('#include <color_fragment>', shade);
  };
  return Object.assign(new Mesh(new PlaneGeometry(1, 1, 8, 8).rotateX(-Math.PI / 2), material), { renderOrder: -1 });
}

/** With a grid in metres. It writes no depth, so nothing flickers on it. */
export function createGround(): Mesh<PlaneGeometry, MeshLambertMaterial> {
  const material = new MeshLambertMaterial({ color: '#3f444d', depthWrite: false });
  const ground = griddedSquare(material, 'diffuseColor.rgb *= 1.0 + 0.16 * gridLine(1.0) + 0.3 * gridLine(5.0);');
  return Object.assign(ground, { receiveShadow: true });
}

/** The grid alone, to lie over a plate. */
export const createGridLines = (): Mesh<PlaneGeometry, MeshBasicMaterial> =>
  griddedSquare(
    new MeshBasicMaterial({ color: '#ffffff', transparent: true, depthWrite: false }),
    'diffuseColor.a = max(0.45 * gridLine(1.0), 0.7 * gridLine(5.0));',
  );
