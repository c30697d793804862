import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { launchOptions } from '../e2e/browser.ts';
import { Editor } from '../e2e/editor.ts';

/** Builds and serves the editor. `use` gets a function that opens it in a fresh browser window. */
export async function withEditor(use) {
  await build({ logLevel: 'error' });
  const server = await preview({
    preview: { host: '127.0.0.1', port: Number(process.env.CROWDSKETCH_TEST_PORT ?? 5180) },
  });
  const browser = await chromium.launch(launchOptions);
  try {
    const [baseURL] = server.resolvedUrls.local;
    await use(async (options) => new Editor(await (await browser.newContext({ baseURL, ...options })).newPage()));
  } finally {
    await browser.close();
    await server.close();
  }
}
