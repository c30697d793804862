export { InputError } from './scene/input-error.ts';
export { parseScene } from './scene/parse.ts';
export { readScene } from './scene/read.ts';
export type { Scene } from './scene/schema/scene.ts';
export { writeScene } from './scene/write.ts';
