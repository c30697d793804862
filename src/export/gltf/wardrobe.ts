import { Box3 } from 'three';
import type { Part, Picture, Surface } from '../../character/body.ts';
import type { Character } from '../../character/character.ts';
import { type Outfit, outfitOf } from '../../character/outfit.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Track } from '../../take/take.ts';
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
  private readonly bodies = new Once<Part[]>();

  constructor(
    private readonly draft: Draft,
    private readonly scene: Scene,
  ) {}

  /** Our walker wears an outfit. Another character keeps its own colours, tinted if the agent was given one. */
  meshFor(character: Character, track: Track): number {
    const parts = this.bodies.get(character, '', () => character.body(0));
    const outfit = parts[0].zone ? outfitOf(this.scene, track) : undefined;
    return this.indices.get(character, `mesh ${JSON.stringify(outfit ?? track.color)}`, () => {
      const primitives = parts.map((part) => ({
        attributes: this.attributes(part, outfit),
        indices: this.triangles(part),
        material: this.material(part.surface, outfit && part.zone ? outfit[part.zone] : track.color),
      }));
      return this.draft.add('meshes', { name: character.name, primitives });
    });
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

  private attributes(part: Part, outfit: Outfit | undefined): Record<string, number | undefined> {
    const shared = (values: Part['normals'] | Part['joints'] | undefined, width: number): number | undefined =>
      values && this.indices.get(values, '', () => this.draft.store(values, width, VERTICES));
    const { build = 0, figure = 0 } = outfit ?? {};
    const { morphs } = part;
    const position = this.indices.get(part.positions, `${build} ${figure}`, () => {
      const positions = morphs
        ? part.positions.map((value, i) => value + build * morphs[0][i] + figure * morphs[1][i])
        : part.positions;
      const { min, max } = new Box3().setFromArray(positions);
      return this.draft.store(positions, 3, VERTICES, { min: min.toArray(), max: max.toArray() });
    });
    return {
      POSITION: position,
      NORMAL: shared(part.normals, 3),
      TEXCOORD_0: shared(part.uvs, 2),
      COLOR_0: shared(part.colors, 3),
      JOINTS_0: shared(part.joints, 4),
      WEIGHTS_0: shared(part.weights, 4),
    };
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

  private material(surface: Surface, tint: string | undefined): number {
    const { pictures } = surface;
    const factors = [...linearColor(tint ?? '#ffffff'), 1];
    return this.indices.get(surface, tint ?? '', () =>
      this.draft.add('materials', {
        name: tint ? `${surface.name} ${tint}` : surface.name,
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
