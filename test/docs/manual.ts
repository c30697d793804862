import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { ROOT } from '../project-folder.ts';

function readPage(path) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, path), 'utf8')), (token) => tokens.push(token));
  return { path, all: (...types) => tokens.filter(({ type }) => types.includes(type)) };
}

const inDocs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

/** `all` gives a page's Markdown tokens of some types, in order. */
export const PAGES = ['README.md', ...inDocs.map((name) => `docs/${name}`)].map(readPage);
