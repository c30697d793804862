import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';

export const sceneOf = (fields = {}) => ({ format: 'crowdsketch-scene', version: 1, crowds: [], ...fields });

/** Twelve people on a straight 24 m route. */
export const walk = (fields = {}) => ({
  name: 'walk',
  count: 12,
  main: [
    [-12, 0],
    [12, 0],
  ],
  ...fields,
});

/** `count` points of `placeAt(share)`, as [x, z, seconds] over `seconds`. */
export const curve = (placeAt, count = 16, seconds = 0.8) =>
  Array.from({ length: count }, (_, i) => [...placeAt(i / (count - 1)), (seconds * i) / (count - 1)]);

export const line = ([x0, z0], [x1, z1], count = 10) => curve((t) => [x0 + (x1 - x0) * t, z0 + (z1 - z0) * t], count);

/** Works the editor as a hand would. Places are in metres on the plan. */
export class Editor {
  constructor(page) {
    this.page = page;
    // Listening from the start: Playwright takes a moment to intercept, and a key is faster.
    page.on('filechooser', () => {});
    this.plan = page.getByRole('application', { name: 'Plan canvas' });
    this.preview = page.getByRole('application', { name: '3D canvas' });
    this.messages = page.locator('.messages');
  }

  /** The 3D view is slow in software, so it is shown only if `layout` asks for it. */
  async start({ scene, layout = 'plan', toured = true } = {}) {
    await this.page.addInitScript(
      (state) => {
        localStorage['crowdsketch-preferences'] ??= JSON.stringify({ state, version: 1 });
      },
      { layout, toured },
    );
    await this.page.goto('/');
    await this.page.getByRole('navigation', { name: 'Tools' }).waitFor();
    if (scene) await this.open(scene);
  }

  async chooseFile(name, text) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.keyboard.press('Control+o');
    await (await chooser).setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
  }

  /** Opens a scene, lets it bake, and stops on its first frame. */
  async open(scene) {
    await this.chooseFile('shot.json', JSON.stringify(scene));
    await expect(this.page).toHaveTitle(`${scene.name ?? 'shot'} – Crowdsketch`);
    if (scene.crowds.length > 0) await this.baked();
    await this.page.keyboard.press('Home');
  }

  baked() {
    return this.page.locator('.bake-status[data-status="done"]').waitFor();
  }

  autosaved() {
    return this.page.locator('[data-autosave="saved"]').waitFor();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async fill(label, value) {
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
    await this.page.evaluate(() => document.activeElement.blur());
  }

  tool(name) {
    return this.page.getByRole('navigation', { name: 'Tools' }).getByRole('button', { name, exact: true }).click();
  }

  async frame() {
    return Number(await this.page.getByRole('slider', { name: 'Playhead' }).getAttribute('aria-valuenow'));
  }

  /** The plan's centre in metres, and its pixels a metre. */
  async planWindow() {
    const { centre, scale } = await this.plan.evaluate((element) => ({ ...element.dataset }));
    return { centre: centre.split(',').map(Number), scale: Number(scale) };
  }

  /** The same points with page pixels in place of metres. */
  async toPixels(points) {
    const [box, { centre, scale }] = [await this.plan.boundingBox(), await this.planWindow()];
    const [left, top] = [box.x + box.width / 2, box.y + box.height / 2];
    return points.map(([x, z, ...rest]) => [left + (x - centre[0]) * scale, top + (z - centre[1]) * scale, ...rest]);
  }

  async devTools() {
    this.session ??= await this.page.context().newCDPSession(this.page);
    return this.session;
  }

  /**
   * Points are [x, y, seconds, pressure] in page pixels. They are sent in a burst, so the browser coalesces them,
   * unless there is something to do `between` them.
   */
  async drawPixels(points, { pointerType = 'pen', button = 'left', lift = true, between } = {}) {
    const [session, start] = [await this.devTools(), Date.now() / 1000];
    const held = { left: 1, right: 2, middle: 4 }[button];
    const send = (type, [x, y, seconds = 0, force = 0.5], buttons) =>
      session.send('Input.dispatchMouseEvent', {
        type,
        x,
        y,
        force,
        pointerType,
        button,
        buttons,
        clickCount: 1,
        timestamp: start + seconds,
      });
    await send('mousePressed', points[0], held);
    if (between) for (const point of points.slice(1)) await send('mouseMoved', point, held).then(between);
    else await Promise.all(points.slice(1).map((point) => send('mouseMoved', point, held)));
    const penUp = () => send('mouseReleased', points.at(-1), 0);
    if (lift) await penUp();
    return penUp;
  }

  /** Gives what lifts the pen, for use with `lift: false`. */
  async draw(points, options) {
    return this.drawPixels(await this.toPixels(points), options);
  }

  tap(place) {
    return this.draw([place]);
  }

  /** Drags with the pen from a share of the way across and down an element. */
  async drag(locator, [across, down], [x, y] = [0.5, 0.5]) {
    await locator.scrollIntoViewIfNeeded();
    const box = await locator.boundingBox();
    const from = [box.x + x * box.width, box.y + y * box.height];
    await this.drawPixels(line(from, [from[0] + across / 2, from[1] + down / 2], 3), { lift: false });
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    const to = { x: from[0] + across, y: from[1] + down, pointerType: 'pen', button: 'left' };
    await this.session.send('Input.dispatchMouseEvent', { ...to, type: 'mouseMoved', buttons: 1 });
    await this.session.send('Input.dispatchMouseEvent', { ...to, type: 'mouseReleased' });
  }

  /** The text of the file that `action` downloads. */
  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFile(await download.path(), 'utf8');
  }

  /** Browsers drop downloads that come in quick succession, so this reads the link's file without following it. */
  async scene() {
    const text = this.page.evaluate(
      () =>
        new Promise((resolve) => {
          const { click } = HTMLAnchorElement.prototype;
          HTMLAnchorElement.prototype.click = function () {
            HTMLAnchorElement.prototype.click = click;
            resolve(fetch(this.href).then((response) => response.text()));
          };
          document.body.dispatchEvent(
            new KeyboardEvent('keydown', { key: 's', code: 'KeyS', ctrlKey: true, bubbles: true }),
          );
        }),
    );
    return JSON.parse(await text);
  }

  async crowd(index = 0) {
    return (await this.scene()).crowds[index];
  }
}

/** Any error that the page leaves uncaught fails the test. */
export const test = base.extend({
  editor: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(new Editor(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
