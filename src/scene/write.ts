import { withRoutes } from './routes.ts';
import type { Scene } from './schema/scene.ts';

const holdsObjects = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && (!Array.isArray(value) || value.some(holdsObjects));

/** A field a line, and a stroke on one line, so that scenes compare well under version control. */
function layOut(value: unknown, indent: string): string {
  if (!holdsObjects(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + layOut(item, inner)).join(',\n')}\n${indent}]`;
  const lines = Object.entries(value as object)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${inner}${JSON.stringify(key)}: ${layOut(item, inner)}`);
  return lines.length ? `{\n${lines.join(',\n')}\n${indent}}` : '{}';
}

/** The text of a scene file. Numbers keep every digit, so that the file bakes as the scene does. */
export const writeScene = (scene: Scene): string =>
  `${layOut({ ...scene, crowds: scene.crowds.map(withRoutes), set: scene.set && { ...scene.set, data: scene.set.data || undefined } }, '')}\n`;
