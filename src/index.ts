// The library's public face. Whatever is exported here keeps working in every later release.

export { type ExportRequest, exportTake } from './export/export-take.ts';
export type { FormatName } from './export/formats.ts';
export { InputError } from './scene/input-error.ts';
export { parseScene } from './scene/parse.ts';
export { readScene } from './scene/read.ts';
export type { Scene } from './scene/schema/scene.ts';
export { writeScene } from './scene/write.ts';
export { bake } from './take/bake.ts';
export { type Report, reportOn } from './take/report.ts';
export type { Take } from './take/take.ts';
