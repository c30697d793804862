/**
 * Bakes crowd scenes and exports them, in Node or in a browser. Whatever is exported here keeps working in every
 * later release, and test/public-interface.test.ts holds it to that. The manual is docs/library.md.
 *
 *     const scene = readScene(await readFile('shot.json'));
 *     await writeFile('crowd.glb', exportTake(scene, bake(scene), 'glb'));
 *
 * @module
 */

// The crowd package
export { writeCrowd } from './export/crowd/write-crowd.ts';
// A take → a file
export { type ExportRequest, exportTake } from './export/export-take.ts';
export type { FormatName } from './export/formats.ts';
export { type CrowdPackage, readCrowd } from './import/crowd/read-crowd.ts';
// A set that lies in a file of its own
export { loadSet } from './import/set/read-set.ts';

// Scenes, and what is thrown for a bad one
export { InputError } from './scene/input-error.ts';
export { parseScene } from './scene/parse.ts';
export { readScene } from './scene/read.ts';
export type { Scene } from './scene/schema/scene.ts';
export { writeScene } from './scene/write.ts';

// A scene → a take, and how well it follows the drawing
export { bake } from './take/bake.ts';
export { type Report, reportOn } from './take/report.ts';
export type { Take } from './take/take.ts';
