import { type Detail, type Part, type Surface, withTriangles, type Zone } from './body.ts';
import type { Model } from './clips/model.ts';
import type { PropMeshes } from './props/props.ts';

/** The zones that the materials which take the palette's colours are dealt to, in turn. */
const TINTED_ZONES: readonly Zone[] = ['top', 'legs', 'shoes', 'hair'];

function partsAt({ parts, lighter }: Model, detail: Detail): Part[] {
  return parts.flatMap((part, i) => {
    const corners = lighter?.[detail - 1]?.[i] ?? part.indices;
    return corners.length === 0 ? [] : corners === part.indices ? part : withTriangles(part, corners);
  });
}

/** A model's parts but for those that are hidden. A material or a mesh that `tint` names gives its colour up for a zone's. */
export function ownBody(model: Model, hidden: readonly string[], tint: readonly string[]): (detail: Detail) => Part[] {
  const whitened = new Map<Surface, Surface>();
  const dressed = (part: Part): Part => {
    const nth = tint.findIndex((name) => name === part.surface.name || name === part.name);
    if (nth < 0) return { ...part, zone: 'skin' };
    const surface = whitened.get(part.surface) ?? { ...part.surface, color: [1, 1, 1, part.surface.color[3]] };
    whitened.set(part.surface, surface);
    return { ...part, surface, colors: undefined, zone: TINTED_ZONES[nth % TINTED_ZONES.length] };
  };
  const shown = (detail: Detail): Part[] => partsAt(model, detail).filter(({ name }) => !hidden.includes(name));
  return (detail) => shown(detail).map(dressed);
}

const meshesByModel = new WeakMap<Model, PropMeshes>();

/** A model as a rigid prop, as it stands in its file. */
export function propMeshes(model: Model): PropMeshes {
  const meshes = meshesByModel.get(model) ?? ((detail: Detail) => partsAt(model, detail));
  meshesByModel.set(model, meshes);
  return meshes;
}
