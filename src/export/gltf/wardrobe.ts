import { Box3 } from 'three';
import { type Body, type Detail, type Part, type Picture, type Surface, zoneNumber } from '../../character/body.ts';
import type { Character } from '../../character/character.ts';
import { type Dress, shapedBody, WHITE } from '../../character/dress.ts';
import { linearColor } from '../linear-color.ts';
import { type Draft, INDICES, VERTICES } from './draft.ts';

/** Makes a thing once for each pair of keys. */
class Once<Value> {
  private readonly made = new Map<object, Map<string, Value>>();

  get(owner: object, variant: string, make: () => Value): Value {
    const variants = this.made.get(owner) ?? new Map<string, Value>();
    const value = variants.get(variant) ?? make();
    this.made.set(owner, variants.set(variant, value));
    return value;
  }
}

/** The meshes of a file. Agents who look alike share a mesh, and all of a character's meshes share their vertices. */
export class Wardrobe {
  private readonly indices = new Once<number>();

  constructor(private readonly draft: Draft) {}

  meshFor(dress: Dress): number {
    const [body, { colors }] = [shapedBody(dress), dress];
    return this.indices.get(body, colors.join(), () => {
      const primitives = body.parts(0).map((part) => this.primitive(part, colors[zoneNumber(part)]));
      return this.draft.add('meshes', { name: body.name, primitives });
    });
  }

  /** A body in no outfit, whose parts name their zones and keep their shapes as morph targets. */
  plainMesh(body: Body, detail: Detail): number {
    const primitives = body.parts(detail).map((part) => ({
      ...this.primitive(part, WHITE),
      targets: part.morphs?.map((morph) => ({ POSITION: this.places(morph) })),
      extras: { name: part.name, zone: zoneNumber(part) },
    }));
    return this.draft.add('meshes', { name: body.name, primitives });
  }

  private primitive(part: Part, tint: string): object {
    return {
      attributes: this.attributes(part),
      indices: this.triangles(part),
      material: this.material(part.surface, tint),
    };
  }

  inverseBinds({ rig }: Character): number {
    return this.indices.get(rig, '', () => {
      // A product of matrices leaves dust in the last row, which must be exact.
      const matrices = rig.joints.flatMap(({ inverseBind }) =>
        inverseBind.elements.with(3, 0).with(7, 0).with(11, 0).with(15, 1),
      );
      return this.draft.store(Float32Array.from(matrices), 16);
    });
  }

  private attributes(part: Part): Record<string, number | undefined> {
    const shared = (values: Part['normals'] | Part['joints'] | undefined, width: number): number | undefined =>
      values && this.indices.get(values, '', () => this.draft.store(values, width, VERTICES));
    return {
      POSITION: this.places(part.positions),
      NORMAL: shared(part.normals, 3),
      TEXCOORD_0: shared(part.uvs, 2),
      COLOR_0: shared(part.colors, 3),
      JOINTS_0: shared(part.joints, 4),
      WEIGHTS_0: shared(part.weights, 4),
    };
  }

  private places(values: Float32Array): number {
    return this.indices.get(values, '', () => {
      const { min, max } = new Box3().setFromArray(values);
      return this.draft.store(Float32Array.from(values), 3, VERTICES, { min: min.toArray(), max: max.toArray() });
    });
  }

  private triangles({ indices, positions }: Part): number {
    const fitShorts = positions.length / 3 < 0xffff;
    return this.indices.get(indices, '', () =>
      this.draft.store(fitShorts ? Uint16Array.from(indices) : indices, 1, INDICES),
    );
  }

  private texture(picture: Picture | undefined): { index: number } | undefined {
    if (!picture) return undefined;
    const { bytes, mediaType, sampler } = picture;
    const source = this.indices.get(bytes, '', () =>
      this.draft.add('images', { mimeType: mediaType, bufferView: this.draft.promise(bytes.length, () => bytes) }),
    );
    const make = (): number => this.draft.add('textures', { source, sampler: this.draft.add('samplers', sampler) });
    return { index: this.indices.get(bytes, JSON.stringify(sampler), make) };
  }

  private material(surface: Surface, tint: string): number {
    const { pictures } = surface;
    const factors = [...linearColor(tint), 1];
    return this.indices.get(surface, tint, () =>
      this.draft.add('materials', {
        name: tint === WHITE ? surface.name : `${surface.name} ${tint}`,
        pbrMetallicRoughness: {
          baseColorFactor: surface.color.map((value, i) => value * factors[i]),
          metallicFactor: surface.metallic,
          roughnessFactor: surface.roughness,
          baseColorTexture: this.texture(pictures.baseColor),
          metallicRoughnessTexture: this.texture(pictures.metallicRoughness),
        },
        normalTexture: this.texture(pictures.normal),
        occlusionTexture: this.texture(pictures.occlusion),
        emissiveTexture: this.texture(pictures.emissive),
        emissiveFactor: surface.emissive,
        alphaMode: surface.alphaMode,
        alphaCutoff: surface.alphaMode === 'MASK' ? surface.alphaCutoff : undefined,
        doubleSided: surface.doubleSided,
      }),
    );
  }
}
