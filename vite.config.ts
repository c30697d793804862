import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { notices } from './scripts/notices-plugin.ts';
import { offline } from './scripts/offline-plugin.ts';
import { bakeInOneChunk, exportCopies, keepConstants } from './scripts/quick-code.ts';

/** Lets the page share memory with its workers, and so bake on several threads. */
const isolation = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

const editor: ViteUserConfig = {
  base: './',
  plugins: [react(), offline(), notices()],
  server: { headers: isolation },
  preview: { headers: isolation },
  worker: { format: 'es', rolldownOptions: { output: keepConstants } },
  build: { outDir: 'dist/editor', chunkSizeWarningLimit: 1500, rolldownOptions: { output: keepConstants } },
  test: { include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: '100%' },
};

/** All is bundled, so that an installed command starts quickly and bakes with the very code that the editor has. */
const commandAndLibrary: ViteUserConfig = {
  plugins: [exportCopies, notices()],
  ssr: { noExternal: true },
  // The library runs in browsers too, where fflate's build for Node does not.
  resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', hand: 'src/cli/hand.ts', index: 'src/index.ts' },
      output: bakeInOneChunk,
    },
  },
};

/** For any bundler or page. It draws with the three that its user has. */
const player: ViteUserConfig = {
  plugins: [notices()],
  build: {
    outDir: 'dist/three',
    lib: { entry: 'src/player/index.ts', formats: ['es'], fileName: 'index' },
    rolldownOptions: { external: [/^three(\/|$)/] },
  },
};

export default defineConfig(({ isSsrBuild, mode }) =>
  isSsrBuild ? commandAndLibrary : mode === 'player' ? player : editor,
);
