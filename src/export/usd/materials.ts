import type { Part, Picture, Surface } from '../../character/body.ts';
import { WHITE } from '../../character/dress.ts';
import { linearColor } from '../linear-color.ts';
import type { PictureFiles } from '../picture-files.ts';
import { fine, prim, primNames, ROOT, tuple } from './text.ts';

const WRAPS: Record<number, string> = { 33071: 'clamp', 33648: 'mirror' };
export const MATERIALS = 'Materials';

/** A surface's colour on someone who wears it in a tint. */
export const tinted = ({ color }: Surface, tint: string): number[] =>
  linearColor(tint).map((value, i) => fine(value * color[i]));

const shader = (name: string, id: string, lines: string[]): string =>
  prim(`def Shader "${name}"`, [], [`uniform token info:id = "${id}"`, ...lines]);

/** A `UsdPreviewSurface` for each surface in each tint. */
export class Materials {
  readonly prims: string[] = [];
  private readonly paths = new Map<Surface, Map<string, string>>();
  private readonly primName = primNames();

  constructor(
    private readonly folder: string,
    private readonly pictures: PictureFiles,
  ) {}

  pathOf({ surface, colors }: Part, tint: string): string {
    const tints = this.paths.get(surface) ?? new Map<string, string>();
    const key = `${tint} ${colors !== undefined}`;
    const path = tints.get(key) ?? this.add(surface, tint, colors !== undefined);
    this.paths.set(surface, tints.set(key, path));
    return path;
  }

  private texture(name: string, path: string, { bytes, sampler }: Picture, isColor: boolean, lines: string[]): string {
    return shader(name, 'UsdUVTexture', [
      `asset inputs:file = @${this.folder}/${this.pictures.nameOf(bytes)}@`,
      `float2 inputs:st.connect = <${path}/Places.outputs:result>`,
      `token inputs:sourceColorSpace = "${isColor ? 'sRGB' : 'raw'}"`,
      `token inputs:wrapS = "${WRAPS[sampler.wrapS ?? 0] ?? 'repeat'}"`,
      `token inputs:wrapT = "${WRAPS[sampler.wrapT ?? 0] ?? 'repeat'}"`,
      ...lines,
      'float3 outputs:rgb',
      ...[...'rgba'].map((channel) => `float outputs:${channel}`),
    ]);
  }

  private add(surface: Surface, tint: string, isPainted: boolean): string {
    const name = this.primName(tint === WHITE ? surface.name : `${surface.name}_${tint.slice(1)}`);
    const path = `${ROOT}/${MATERIALS}/${name}`;
    const { pictures, metallic, roughness, alphaMode } = surface;
    const [color, emissive, alpha] = [tinted(surface, tint), surface.emissive.map(fine), fine(surface.color[3])];
    const input = (declared: string, value: number | string, picture: Picture | undefined, output: string): string =>
      picture ? `${declared}.connect = <${path}/${output}>` : `${declared} = ${value}`;
    const isFromVertices = isPainted && !pictures.baseColor;
    const inputs = [
      isFromVertices
        ? `color3f inputs:diffuseColor.connect = <${path}/Paint.outputs:result>`
        : input('color3f inputs:diffuseColor', tuple(color), pictures.baseColor, 'Color.outputs:rgb'),
      input('color3f inputs:emissiveColor', tuple(emissive), pictures.emissive, 'Glow.outputs:rgb'),
      input('float inputs:metallic', fine(metallic), pictures.metallicRoughness, 'Finish.outputs:b'),
      input('float inputs:roughness', fine(roughness), pictures.metallicRoughness, 'Finish.outputs:g'),
      pictures.normal && input('normal3f inputs:normal', '', pictures.normal, 'Normal.outputs:rgb'),
      pictures.occlusion && input('float inputs:occlusion', '', pictures.occlusion, 'Occlusion.outputs:r'),
      alphaMode !== 'OPAQUE' && input('float inputs:opacity', alpha, pictures.baseColor, 'Color.outputs:a'),
      alphaMode === 'MASK' && `float inputs:opacityThreshold = ${fine(surface.alphaCutoff)}`,
      'token outputs:surface',
    ];
    const scale = (...factors: number[]): string => `float4 inputs:scale = ${tuple(factors.map(fine))}`;
    const reader = (prim: string, type: string, primvar: string): string =>
      shader(prim, `UsdPrimvarReader_${type}`, [`string inputs:varname = "${primvar}"`, `${type} outputs:result`]);
    const contents = [
      `token outputs:surface.connect = <${path}/Surface.outputs:surface>`,
      shader(
        'Surface',
        'UsdPreviewSurface',
        inputs.filter((line) => typeof line === 'string'),
      ),
      isFromVertices && reader('Paint', 'float3', 'displayColor'),
      Object.keys(pictures).length > 0 && reader('Places', 'float2', 'st'),
      pictures.baseColor && this.texture('Color', path, pictures.baseColor, true, [scale(...color, alpha)]),
      pictures.emissive && this.texture('Glow', path, pictures.emissive, true, [scale(...emissive, 1)]),
      pictures.metallicRoughness &&
        this.texture('Finish', path, pictures.metallicRoughness, false, [scale(1, roughness, metallic, 1)]),
      pictures.normal &&
        this.texture('Normal', path, pictures.normal, false, [
          scale(2, 2, 2, 1),
          'float4 inputs:bias = (-1, -1, -1, 0)',
        ]),
      pictures.occlusion && this.texture('Occlusion', path, pictures.occlusion, false, []),
    ];
    this.prims.push(
      prim(
        `def Material "${name}"`,
        [],
        contents.filter((text) => typeof text === 'string'),
      ),
    );
    return path;
  }
}
