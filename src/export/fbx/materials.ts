import type { Picture, PictureSlot, Surface } from '../../character/body.ts';
import { WHITE } from '../../character/dress.ts';
import { linearColor } from '../linear-color.ts';
import { PictureFiles } from '../picture-files.ts';
import { double, type FbxRecord, raw } from './binary.ts';
import { choice, type Id, number, type Objects, properties, property } from './objects.ts';

/** FBX's own material has no place for a picture of metal or of occlusion. */
const PICTURED: [PictureSlot, string][] = [
  ['baseColor', 'DiffuseColor'],
  ['normal', 'NormalMap'],
  ['emissive', 'EmissiveColor'],
];
const CLAMP = 33071;

const color = (name: string, values: readonly number[]): FbxRecord =>
  property(name, 'Color', '', 'A', ...values.map(double));

/** A material for each surface in each tint, with its pictures inside the file. */
export class Materials {
  private readonly ids = new Map<Surface, Map<string, Id>>();
  private readonly videos = new Map<string, Id>();
  private readonly files = new PictureFiles();

  constructor(private readonly objects: Objects) {}

  idOf(surface: Surface, tint: string): Id {
    const tints = this.ids.get(surface) ?? new Map<string, Id>();
    const id = tints.get(tint) ?? this.add(surface, tint);
    this.ids.set(surface, tints.set(tint, id));
    return id;
  }

  private add(surface: Surface, tint: string): Id {
    const gloss = 10 * (1 - surface.roughness);
    const opacity = surface.alphaMode === 'BLEND' ? surface.color[3] : 1;
    const material = this.objects.add(
      'Material',
      tint === WHITE ? surface.name : `${surface.name} ${tint.slice(1)}`,
      '',
      [
        ['Version', [102]],
        ['ShadingModel', ['Phong']],
        ['MultiLayer', [0]],
        properties(
          color(
            'DiffuseColor',
            linearColor(tint).map((value, i) => value * surface.color[i]),
          ),
          number('DiffuseFactor', 1),
          color('EmissiveColor', surface.emissive),
          number('EmissiveFactor', 1),
          color('AmbientColor', [0, 0, 0]),
          color('SpecularColor', [0.2, 0.2, 0.2]),
          number('SpecularFactor', 0.25),
          // Blender reads these two as roughness and metal.
          number('ShininessExponent', gloss * gloss),
          number('ReflectionFactor', surface.metallic),
          color('TransparentColor', [1, 1, 1]),
          number('TransparencyFactor', 1 - opacity),
          number('Opacity', opacity),
        ),
      ],
    );
    for (const [slot, name] of PICTURED) {
      const picture = surface.pictures[slot];
      if (!picture) continue;
      const texture = this.addTexture(picture, `${surface.name} ${slot}`);
      this.objects.link(texture, material, name);
      if (slot === 'baseColor' && surface.alphaMode !== 'OPAQUE')
        this.objects.link(texture, material, 'TransparencyFactor');
    }
    return material;
  }

  private addTexture({ bytes, sampler }: Picture, name: string): Id {
    const file = this.files.nameOf(bytes);
    const relative: FbxRecord = ['RelativeFilename', [file]];
    const video =
      this.videos.get(file) ??
      this.objects.add('Video', file, 'Clip', [
        ['Type', ['Clip']],
        ['UseMipMap', [0]],
        ['Filename', [file]],
        relative,
        ['Content', [raw(bytes)]],
      ]);
    this.videos.set(file, video);
    const texture = this.objects.add('Texture', name, '', [
      ['Type', ['TextureVideoClip']],
      ['Version', [202]],
      properties(
        property('UVSet', 'KString', '', '', 'UVMap'),
        property('UseMaterial', 'bool', '', '', 1),
        choice('WrapModeU', Number(sampler.wrapS === CLAMP)),
        choice('WrapModeV', Number(sampler.wrapT === CLAMP)),
      ),
      ['FileName', [file]],
      relative,
    ]);
    this.objects.link(video, texture);
    return texture;
  }
}
