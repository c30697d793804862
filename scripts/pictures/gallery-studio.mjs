import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { launchOptions } from '../../e2e/browser.ts';

/** Runs in the page. It draws at twice the size and shrinks that, for clean edges. */
async function shoot({ text, seconds, width, quality }) {
  const [{ readScene }, { bake }, { ShotRenderer }] = await Promise.all(
    ['scene/read', 'take/bake', 'app/preview/shot-renderer'].map((file) => import(`/src/${file}.ts`)),
  );
  const scene = readScene(text);
  const height = (width * 9) / 16;
  const renderer = new ShotRenderer(scene, bake(scene), { width: 2 * width, height: 2 * height });
  await renderer.figures.ready();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pictures = seconds.map((second) => {
    renderer.draw(Math.round(second * scene.fps));
    canvas.getContext('2d').drawImage(renderer.canvas, 0, 0, width, height);
    return canvas.toDataURL('image/jpeg', quality).split(',')[1];
  });
  renderer.dispose();
  return pictures;
}

/** `use` gets a function from a scene's text and some times to JPEGs, drawn through its camera as a playblast is. */
export async function withStudio(use) {
  const port = Number(process.env.CROWDSKETCH_TEST_PORT ?? 5180);
  const server = await (await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port } })).listen();
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage();
    const url = `${server.resolvedUrls.local[0]}studio`;
    await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.goto(url);
    await use(async (text, seconds, width = 640) => {
      const pictures = await page.evaluate(shoot, { text, seconds, width, quality: 0.8 });
      return pictures.map((picture) => Buffer.from(picture, 'base64'));
    });
  } finally {
    await browser.close();
    await server.close();
  }
}
