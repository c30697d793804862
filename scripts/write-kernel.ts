// Compiles the files named *.kernel.ts: npm run build:kernel
import { writeFileSync } from 'node:fs';
import { compileKernel } from './compile-kernel.ts';

for (const [path, text] of Object.entries(await compileKernel())) writeFileSync(path, text);
