import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { type Body, type Part, zoneNumber } from '../../character/body.ts';
import type { Character } from '../../character/character.ts';
import { type Dress, shapedBody } from '../../character/dress.ts';
import { type ChannelPath, POSE_WIDTH, type Rig } from '../../character/rig.ts';
import { type Materials, tinted } from './materials.ts';
import { POSE_ATTRIBUTES, poseValues } from './poses.ts';
import { matrix, prim, primNames, quoted, ROOT, tuples } from './text.ts';

export const CAST = '_Cast';
export const SKELETON = 'Skeleton';
export const BINDS_SKELETON = 'prepend apiSchemas = ["SkelBindingAPI"]';

function jointsOf({ joints }: Rig): string {
  const [primName, paths] = [primNames(), [] as string[]];
  for (const { name, parent } of joints) paths.push((parent < 0 ? '' : `${paths[parent]}/`) + primName(name));
  return `uniform token[] joints = [${paths.map(quoted).join(', ')}]`;
}

function skeletonPrim(rig: Rig): string {
  const rests = rig.joints.map((_, joint) => {
    const at = joint * POSE_WIDTH;
    const [place, size] = [at, at + 7].map((start) => new Vector3().fromArray(rig.rest, start));
    return matrix(new Matrix4().compose(place, new Quaternion().fromArray(rig.rest, at + 3), size));
  });
  const binds = rig.joints.map(({ inverseBind }) => matrix(inverseBind.clone().invert()));
  // Maya drops the animation of a skeleton that lacks the binding schema.
  return prim(
    `def Skeleton "${SKELETON}"`,
    [BINDS_SKELETON],
    [
      jointsOf(rig),
      `uniform matrix4d[] bindTransforms = [${binds.join(', ')}]`,
      `uniform matrix4d[] restTransforms = [${rests.join(', ')}]`,
    ],
  );
}

function meshPrim(part: Part, name: string, skeleton: string): string {
  const { min, max } = new Box3().setFromArray(part.positions);
  const byVertex = ' (interpolation = "vertex")';
  const influences = ' (elementSize = 4; interpolation = "vertex")';
  const contents = [
    `float3[] extent = ${tuples([...min, ...max], 3)}`,
    `uniform bool doubleSided = ${Number(part.surface.doubleSided)}`,
    `int[] faceVertexCounts = [${new Array(part.indices.length / 3).fill(3).join(', ')}]`,
    `int[] faceVertexIndices = [${part.indices.join(', ')}]`,
    `point3f[] points = ${tuples(part.positions, 3)}`,
    `normal3f[] normals = ${tuples(part.normals, 3)}${byVertex}`,
    ...(part.uvs
      ? [
          `texCoord2f[] primvars:st = ${tuples(
            part.uvs.map((value, i) => (i % 2 ? 1 - value : value)),
            2,
          )}${byVertex}`,
        ]
      : []),
    `matrix4d primvars:skel:geomBindTransform = ${matrix(new Matrix4())}`,
    `int[] primvars:skel:jointIndices = [${part.joints.join(', ')}]${influences}`,
    `float[] primvars:skel:jointWeights = [${Array.from(part.weights, (weight) => Number(weight.toFixed(7))).join(', ')}]${influences}`,
    `rel skel:skeleton = <${skeleton}>`,
    'uniform token subdivisionScheme = "none"',
  ];
  return prim(`def Mesh "${name}"`, ['prepend apiSchemas = ["SkelBindingAPI", "MaterialBindingAPI"]'], contents);
}

function meshNames(body: Body): string[] {
  const primName = primNames(SKELETON);
  return body.parts(0).map(({ name, zone }) => primName(zone ? `${name}_${zone}` : name));
}

/** The classes that people refer to: a `SkelRoot` for each body and, over it, for each outfit; and a still animation. */
export class Cast {
  readonly prims: string[] = [];
  private readonly paths = new Map<object, Map<string, string>>();
  private readonly primName = primNames();

  constructor(private readonly materials: Materials) {}

  /** It has the joints, and the values of those that never move. */
  animationOf(character: Character): string {
    return this.once(character, '', `${character.name}_animation`, (name) => {
      const paths = Object.keys(POSE_ATTRIBUTES) as ChannelPath[];
      const rest = paths.map((path) => `${POSE_ATTRIBUTES[path]} = ${poseValues(character.rig.rest, path)}`);
      return prim(`def SkelAnimation "${name}"`, [], [jointsOf(character.rig), ...rest]);
    });
  }

  outfitOf(character: Character, dress: Dress): string {
    const body = shapedBody(dress);
    return this.once(body, dress.colors.join(), `${body.name}_outfit`, (name) => {
      const names = meshNames(body);
      const worn = body.parts(0).map((part, n) => {
        const tint = dress.colors[zoneNumber(part)];
        const color = tinted(part.surface, tint);
        const shown = part.colors
          ? `${tuples(
              part.colors.map((value, i) => value * color[i % 3]),
              3,
            )} (interpolation = "vertex")`
          : tuples(color, 3);
        const binding = `rel material:binding = <${this.materials.pathOf(part, tint)}>`;
        return prim(`over "${names[n]}"`, [], [binding, `color3f[] primvars:displayColor = ${shown}`]);
      });
      return prim(`def SkelRoot "${name}"`, [`prepend references = <${this.bodyOf(character, body)}>`], worn);
    });
  }

  private bodyOf({ rig, height }: Character, body: Body): string {
    return this.once(body, '', `${body.name}_body`, (name, path) => {
      const names = meshNames(body);
      const meshes = body.parts(0).map((part, n) => meshPrim(part, names[n], `${path}/${SKELETON}`));
      // Room for any pose.
      const bounds = body
        .parts(0)
        .reduce((box, part) => box.union(new Box3().setFromArray(part.positions)), new Box3());
      const reach = Math.max(height, bounds.getSize(new Vector3()).length()) * 0.6;
      const extent = `float3[] extent = ${tuples([-reach, -0.2 * height, -reach, reach, 1.3 * height, reach], 3)}`;
      return prim(`def SkelRoot "${name}"`, [], [extent, skeletonPrim(rig), ...meshes]);
    });
  }

  private once(owner: object, variant: string, called: string, make: (name: string, path: string) => string): string {
    const variants = this.paths.get(owner) ?? new Map<string, string>();
    this.paths.set(owner, variants);
    if (!variants.has(variant)) {
      const name = this.primName(called);
      variants.set(variant, `${ROOT}/${CAST}/${name}`);
      this.prims.push(make(name, `${ROOT}/${CAST}/${name}`));
    }
    return variants.get(variant) as string;
  }
}
