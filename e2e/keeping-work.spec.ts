import { Editor, expect, line, sceneOf, test, walk } from './editor.ts';

const SCENE = sceneOf({ name: 'Mine', crowds: [walk()] });

async function setCount(editor, count) {
  await editor.button('walk').first().click();
  await editor.fill('Count', count);
}

test('a new tab restores the work of one that died, and earlier scenes are under Recent', async ({
  editor,
  page,
  context,
}) => {
  await editor.start({ scene: sceneOf({ name: 'Earlier', crowds: [walk({ count: 3 })] }) });
  await editor.open(SCENE);
  await setCount(editor, 17);
  await editor.autosaved();
  await page.close({ runBeforeUnload: false });

  const next = new Editor(await context.newPage());
  await next.start();
  expect((await next.crowd()).count).toBe(17);
  await next.page.keyboard.press('Alt+o');
  await next.page.getByRole('button', { name: /^Earlier/ }).click();
  await expect(next.page.getByRole('dialog')).toBeHidden();
  expect((await next.crowd()).count).toBe(3);
  await next.page.keyboard.press('Control+z');
  expect((await next.crowd()).count).toBe(17);
});

test('two tabs on one scene each keep their own', async ({ editor, context }) => {
  await editor.start({ scene: SCENE });
  await editor.autosaved();
  const other = new Editor(await context.newPage());
  await other.start();
  await setCount(other, 21);
  await other.autosaved();
  await setCount(editor, 22);
  await expect(editor.messages).toContainText('Another tab has changed this scene');
  for (const [tab, count] of [
    [other, 21],
    [editor, 22],
  ]) {
    await tab.page.reload();
    await tab.baked();
    expect((await tab.crowd()).count).toBe(count);
  }
});

test('a full store is said plainly, and saving resumes when there is room', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  await editor.autosaved();
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => Object.assign(IDBObjectStore.prototype, { put });
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await setCount(editor, 5);
  await expect(editor.messages).toContainText("the browser's storage is full");
  await expect(page.getByText('Not autosaved')).toBeVisible();
  await page.evaluate(() => void window.makeRoom());
  await setCount(editor, 6);
  await editor.autosaved();
});

test('a blocked store is said plainly, and the editor works', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('', 'SecurityError');
    };
    for (const store of ['indexedDB', 'sessionStorage']) Object.defineProperty(window, store, { get });
  });
  await editor.start();
  await expect(editor.messages).toContainText('the browser blocks its storage');
  await editor.open(sceneOf());
  await editor.draw(line([-10, 0], [10, 0]));
  await editor.baked();
  await expect(page.getByText('Not autosaved')).toBeVisible();
});

test('a bake worker that crashes, or dies without a word, is replaced', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  const crash = () => {
    self.onmessage = () => {
      throw new Error('crash');
    };
  };
  for (const [count, harm] of [
    [13, crash],
    [14, () => void setTimeout(() => self.close())],
  ]) {
    await page
      .workers()
      .findLast((worker) => worker.url().includes('bake.worker'))
      .evaluate(harm);
    await setCount(editor, count);
    await expect(page.getByText(`${count} people`)).toBeVisible();
  }
});

test('a bake whose worker dies midway begins again by itself', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  const worker = page.workers().findLast((it) => it.url().includes('bake.worker'));
  await worker.evaluate(() => {
    const post = self.postMessage;
    self.postMessage = (reply, options) => (reply.kind === 'piece' ? self.close() : post(reply, options));
  });
  await setCount(editor, 13);
  await expect(page.getByText('13 people')).toBeVisible();
  await editor.baked();
});

test('undo and redo show a kept take, with no bake', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  for (const count of [13, 14]) {
    await setCount(editor, count);
    await expect(page.getByText(`${count} people`)).toBeVisible();
    await editor.baked();
  }
  await page.evaluate(() => performance.clearMarks());
  for (const [keys, count] of [
    ['Control+z', 13],
    ['Control+Shift+z', 14],
  ]) {
    await page.keyboard.press(keys);
    await expect(page.getByText(`${count} people`)).toBeVisible();
  }
  expect(await page.evaluate(() => performance.getEntriesByName('crowdsketch:first-frames').length)).toBe(0);
});

test('a lost WebGL context comes back with the same picture', async ({ editor, page }) => {
  await editor.start({ scene: SCENE });
  await page.keyboard.press('2');
  const canvas = editor.preview.locator('canvas');
  const drawn = async () => {
    await expect.poll(() => canvas.evaluate((it) => it.width === it.clientWidth)).toBe(true);
    return editor.preview.screenshot();
  };
  const before = await drawn();
  const lost = await canvas.elementHandle();
  await lost.evaluate((it) => it.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await lost.waitForElementState('hidden');
  await expect.poll(async () => (await drawn()).equals(before)).toBe(true);
});

test('a served scene opens beside other work, and keeps its changes until its file changes', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: SCENE });
  await editor.autosaved();
  let served = sceneOf({ name: 'Served', crowds: [walk({ count: 4 })] });
  await page.route('**/scene.json', (route) => route.fulfill({ json: served }));
  await page.route('/', async (route) => {
    const html = await (await route.fetch()).text();
    await route.fulfill({
      contentType: 'text/html',
      body: html.replace('<head>', '<head><meta name="crowdsketch-scene" content="scene.json">'),
    });
  });
  const countAfterReload = async () => {
    await page.reload();
    await editor.baked();
    return (await editor.crowd()).count;
  };
  expect(await countAfterReload()).toBe(4);
  await setCount(editor, 5);
  await editor.autosaved();
  expect(await countAfterReload()).toBe(5);
  served = { ...served, crowds: [walk({ count: 6 })] };
  expect(await countAfterReload()).toBe(6);
  await page.keyboard.press('Alt+o');
  await expect(page.getByRole('region', { name: 'Recent scenes' }).getByRole('listitem')).toHaveText([
    /Served.*5 people/,
    /Mine.*12 people/,
  ]);
});
