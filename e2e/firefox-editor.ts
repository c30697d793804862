import puppeteer from 'puppeteer-core';
import { findFirefox } from '../scripts/find-browser.mjs';

/** Runs in the page: keeps the file of each download for the test to read. */
function catchDownloads() {
  HTMLAnchorElement.prototype.click = function () {
    window.caught = fetch(this.href).then((response) => response.blob());
  };
}

/** Runs in the page. */
async function caughtAsDataUrl() {
  const reader = new FileReader();
  reader.readAsDataURL(await window.caught);
  window.caught = undefined;
  await new Promise((resolve) => reader.addEventListener('load', resolve));
  return reader.result;
}

/** Works the editor in a stock Firefox, over WebDriver BiDi. Playwright drives only its own build. */
export class FirefoxEditor {
  errors = [];

  static async open(url, options) {
    const editor = new FirefoxEditor();
    editor.browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      defaultViewport: { width: 1280, height: 720 },
      ...options,
    });
    try {
      editor.page = await editor.browser.newPage();
      editor.page.on('pageerror', (error) => editor.errors.push(error));
      await editor.page.evaluateOnNewDocument(catchDownloads);
      await editor.page.goto(url);
      await editor.baked();
      return editor;
    } catch (error) {
      await editor.close();
      throw error;
    }
  }

  baked() {
    return this.page.waitForSelector('.bake-status[data-status="done"]');
  }

  /** Drops a scene's file on the editor. Its name must differ from the open scene's. */
  async drop(scene) {
    await this.page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'shot.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, JSON.stringify(scene));
    await this.page.waitForFunction((name) => document.title.startsWith(name), {}, scene.name);
    if (scene.crowds.length > 0) await this.baked();
  }

  /** `placeAt` gives shares of the way across and down the plan, for a share of the stroke. */
  async draw(placeAt, points = 30) {
    const box = await (await this.page.$('[aria-label="Plan canvas"]')).boundingBox();
    for (let i = 0; i <= points; i++) {
      const [across, down] = placeAt(i / points);
      await this.page.mouse.move(Math.round(box.x + across * box.width), Math.round(box.y + down * box.height));
      if (i === 0) await this.page.mouse.down();
    }
    await this.page.mouse.up();
  }

  click(xpath) {
    return this.page.locator(`xpath/${xpath}`).click();
  }

  async downloaded() {
    await this.page.waitForFunction(() => window.caught !== undefined);
    return Buffer.from((await this.page.evaluate(caughtAsDataUrl)).split(',')[1], 'base64');
  }

  async saved() {
    await this.page.keyboard.down('Control');
    await this.page.keyboard.press('s');
    await this.page.keyboard.up('Control');
    return (await this.downloaded()).toString();
  }

  async exported(label) {
    await this.click('//button[normalize-space()="Export"]');
    await this.click(`//dialog//label[starts-with(normalize-space(), "${label}")]`);
    await this.click('//dialog//button[normalize-space()="Export"]');
    const file = await this.downloaded();
    await this.page.waitForSelector('dialog', { hidden: true });
    return file;
  }

  close() {
    return this.browser.close();
  }
}
