import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { declarationsOf } from './declarations.ts';

rmSync('dist/types', { recursive: true, force: true });
mkdirSync('dist/types', { recursive: true });
writeFileSync('dist/types/index.d.ts', declarationsOf('src/index.ts'));
writeFileSync('dist/types/three.d.ts', declarationsOf('src/player/index.ts'));
