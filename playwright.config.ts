import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/browser.ts';

const port = process.env.CROWDSKETCH_TEST_PORT ?? '5180';
const baseURL = `http://127.0.0.1:${port}`;

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    launchOptions,
    serviceWorkers: 'block',
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`, url: baseURL },
});
