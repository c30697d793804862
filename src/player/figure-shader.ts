import type { Material, Texture } from 'three';
import { MATRICES_ACROSS } from './pose-texture.ts';

export interface PoseUniforms {
  steadyPoses: { value: Texture };
  exactPoses: { value: Texture };
  jointCount: { value: number };
}

/** An instance's attributes, four numbers each, in the order of its buffer. */
export const INSTANCE_ATTRIBUTES = ['place', 'posing', 'clothes', 'extras'] as const;

/** "#rrggbb" as the number that the shader unpacks. */
export const packColor = (color: string): number => Number.parseInt(color.slice(1), 16);

/** From 0xrrggbb in sRGB to linear light. */
export const UNPACK_COLOR = /* glsl */ `
vec3 unpackColor(float number) {
  int rgb = int(number);
  vec3 encoded = vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0;
  return mix(pow((encoded + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, lessThanEqual(encoded, vec3(0.04045)));
}
`;

/** One of three's shaders, with code in the place of each hook. */
export const hooked = (shader: string, hooks: Record<string, string>): string =>
  Object.entries(hooks).reduce((text, [hook, code]) => text.replace(hook, code), shader);

const DECLARATIONS = /* glsl */ `
uniform highp sampler2D steadyPoses;
uniform highp sampler2D exactPoses;
uniform int jointCount;
attribute vec4 joints;
attribute vec4 weights;
attribute float zone;
attribute vec3 byBuild;
attribute vec3 byFigure;
attribute vec4 place;   // x, y, z, yaw
attribute vec4 posing;  // scale, a row, a second row, the second's share; a share below 0 marks an exact pose
attribute vec4 clothes; // 0xrrggbb of the first four zones
attribute vec4 extras;  // 0xrrggbb of the other two, build, figure

mat3x4 jointAt(highp sampler2D poses, float joint, float row) {
  int nth = int(row) * jointCount + int(joint);
  ivec2 at = ivec2(3 * (nth % ${MATRICES_ACROSS}), nth / ${MATRICES_ACROSS});
  return mat3x4(texelFetch(poses, at, 0), texelFetch(poses, at + ivec2(1, 0), 0), texelFetch(poses, at + ivec2(2, 0), 0));
}

mat3x4 steadyJoint(float joint, float row) {
  float share = fract(row);
  mat3x4 before = jointAt(steadyPoses, joint, row);
  return share == 0.0 ? before : before * (1.0 - share) + jointAt(steadyPoses, joint, row + 1.0) * share;
}

mat3x4 posedJoint(float joint) {
  if (posing.w < 0.0) return jointAt(exactPoses, joint, posing.y);
  return steadyJoint(joint, posing.y) * (1.0 - posing.w) + steadyJoint(joint, posing.z) * posing.w;
}

mat3x4 skinning() {
  mat3x4 sum = posedJoint(joints.x) * weights.x;
  if (weights.y > 0.0) sum += posedJoint(joints.y) * weights.y;
  if (weights.z > 0.0) sum += posedJoint(joints.z) * weights.z;
  if (weights.w > 0.0) sum += posedJoint(joints.w) * weights.w;
  return sum;
}

vec3 yawed(vec3 v) {
  float c = cos(place.w), s = sin(place.w);
  return vec3(c * v.x + s * v.z, v.y, c * v.z - s * v.x);
}

${UNPACK_COLOR}
vec3 zoneColor() {
  return unpackColor(zone > 3.5 ? extras[int(zone) - 4] : clothes[int(zone)]);
}

void main() {
  mat3x4 skin = skinning();
`;

const REPLACEMENTS = {
  'void main() {': DECLARATIONS,
  '#include <beginnormal_vertex>': 'vec3 objectNormal = yawed(vec4(normal, 0.0) * skin);',
  '#include <begin_vertex>': /* glsl */ `
    vec3 shaped = position + extras.z * byBuild + extras.w * byFigure;
    vec3 transformed = place.xyz + posing.x * yawed(vec4(shaped, 1.0) * skin);`,
  '#include <color_vertex>': '#include <color_vertex>\nvColor.rgb *= zoneColor();',
};

/** Makes one of three's materials skin, place and dress each instance. */
export function posing<Kind extends Material>(material: Kind, uniforms: PoseUniforms): Kind {
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    shader.vertexShader = hooked(shader.vertexShader, REPLACEMENTS);
  };
  return material;
}
