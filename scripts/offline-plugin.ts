import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';

const WORKER = 'service-worker.js';

/** Builds the editor's service worker, tells it the files of this release, and links the page to it. */
export const offline = (): Plugin => ({
  name: 'crowdsketch-offline',
  apply: 'build',
  enforce: 'post',
  buildStart() {
    this.emitFile({ type: 'chunk', id: 'src/app/offline/service-worker.ts', fileName: WORKER });
  },
  transformIndexHtml: () => [
    { tag: 'link', attrs: { rel: 'crowdsketch-offline', href: `./${WORKER}` }, injectTo: 'head' },
  ],
  generateBundle(_, bundle) {
    const [worker, page] = [bundle[WORKER], bundle['index.html']];
    if (worker.type !== 'chunk' || page.type !== 'asset') throw new Error('the page or its worker was not built');
    const files = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
    const id = createHash('sha256').update(page.source).update(files.sort().join()).digest('hex').slice(0, 16);
    worker.code = `const RELEASE = ${JSON.stringify({ id, files })};\n${worker.code}`;
  },
});
