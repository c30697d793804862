import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import GithubSlugger from 'github-slugger';
import { expect, test } from 'vitest';
import { scripts } from '../../package.json';
import { createProgram } from '../../src/cli/program.ts';
import { ROOT } from '../project-folder.ts';
import { PAGES } from './manual.ts';

const exists = (path) => existsSync(join(ROOT, path));
const pageAt = (path) => PAGES.find((page) => page.path === path);
const codeOf = ({ all }) => all('codespan', 'code').map(({ text }) => text);
const found = (page, pattern) => codeOf(page).flatMap((code) => code.match(pattern) ?? []);

function anchorsOf({ all }) {
  const slugger = new GithubSlugger();
  return all('heading').map(({ text }) => slugger.slug(text));
}

/** Where a page's links and pictures lead within the project. */
function targetsOf({ path, all }) {
  const inHtml = all('html').flatMap(({ text }) => text.match(/(?<=(src|href)=")[^"]+/g) ?? []);
  return [...all('link', 'image').map(({ href }) => href), ...inHtml]
    .filter((href) => !/^[a-z]+:/.test(href))
    .map((href) => {
      const [file, anchor] = decodeURI(href).split('#');
      return { href, anchor, file: file ? posix.join(posix.dirname(path), file) : path };
    });
}

/** A path in the comment that opens a block names an example's file, which the reader is to make. */
const PATH = /(?<![\w./-]|^\/\/ )(src|test|e2e|bench|scripts|docs|assets|integrations)\/[\w./-]*[\w/](?![\w*<{-])/g;

test.each(PAGES.map((page) => [page.path, page]))('all that %s points to is there', (_, page) => {
  const leads = ({ file, anchor }) =>
    exists(file) && (!anchor || !pageAt(file) || anchorsOf(pageAt(file)).includes(anchor));
  expect({
    links: targetsOf(page).flatMap((target) => (leads(target) ? [] : target.href)),
    paths: found(page, PATH).filter((path) => !exists(path)),
    scripts: found(page, /(?<=npm run )[\w:-]+/g).filter((name) => !(name in scripts)),
    picturesWithoutWords: page.all('image').flatMap(({ text, href }) => (text ? [] : href)),
  }).toEqual({ links: [], paths: [], scripts: [], picturesWithoutWords: [] });
});

test('the README leads to every page, and some page shows every picture', () => {
  const from = (pages) => pages.flatMap(targetsOf).map(({ file }) => file);
  const [readme, ...pages] = PAGES;
  const pictures = readdirSync(join(ROOT, 'docs/images')).map((name) => `docs/images/${name}`);
  expect(pages.map(({ path }) => path).filter((path) => !from([readme]).includes(path))).toEqual([]);
  expect(pictures.filter((path) => !from(PAGES).includes(path))).toEqual([]);
});

test('the page on the command line has every command and flag, and no other', () => {
  const { commands } = createProgram();
  const page = pageAt('docs/command-line.md');
  const flags = commands.flatMap(({ options }) => options.map(({ long }) => long));
  expect(new Set(found(page, /--[a-z-]+/g))).toEqual(new Set([...flags, '--help', '--version']));
  expect(anchorsOf(page)).toEqual(expect.arrayContaining(commands.map((command) => command.name())));
});
