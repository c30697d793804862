import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

const editor = { outDir: 'dist/editor', chunkSizeWarningLimit: 1500 };
const commandAndLibrary = {
  outDir: 'dist/node',
  target: 'node20',
  copyPublicDir: false,
  rolldownOptions: { input: { cli: 'src/cli/main.ts', index: 'src/index.ts' } },
};

export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: isSsrBuild ? commandAndLibrary : editor,
  test: { include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'], testTimeout: 120_000 },
}));
