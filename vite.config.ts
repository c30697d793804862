import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { notices } from './scripts/notices-plugin.ts';
import { offline } from './scripts/offline-plugin.ts';

const editor = { outDir: 'dist/editor', chunkSizeWarningLimit: 1500 };
const commandAndLibrary = {
  outDir: 'dist/node',
  target: 'node20',
  copyPublicDir: false,
  rolldownOptions: { input: { cli: 'src/cli/main.ts', hand: 'src/cli/hand.ts', index: 'src/index.ts' } },
};

/** Lets the page share memory with its workers, and so bake on several threads. */
const isolation = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [react(), offline(), notices()],
  server: { headers: isolation },
  preview: { headers: isolation },
  worker: { format: 'es' },
  // The command needs only three's maths, which is a small part of that package.
  ssr: { noExternal: isSsrBuild ? ['three'] : [] },
  build: isSsrBuild ? commandAndLibrary : editor,
  test: { include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%' },
}));
