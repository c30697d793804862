import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../src/cli/program.ts';
import { projectFolder, ROOT } from './project-folder.ts';

// Programs and scripts written for a release must keep working: see fixtures/README.md. `npm run build` comes first.

const fixture = (name) => join(ROOT, 'test/fixtures', name);
const promised = (name) => readFileSync(fixture(name), 'utf8');
const lost = (before, now) => before.filter((line) => !now.includes(line));

/** Each declared line behind those that enclose it, and each of a union's words alone. */
function factsOf(declarations) {
  const enclosing = [];
  return declarations.split('\n').flatMap((line) => {
    enclosing.length = line.search(/\S|$/) / 2;
    const fact = enclosing.join(' ') + line;
    enclosing.push(line.trim());
    const [, start, words] = /^(.*[:=] )("[^;]*);$/.exec(fact) ?? [];
    return words ? words.split(' | ').map((word) => start + word) : fact;
  });
}

function flagsOf(command) {
  const name = command.name();
  const options = command.options.flatMap(({ flags, mandatory, defaultValue, argChoices = [] }) => {
    const flag = `${name} ${flags.replace(/<.*>/, 'VALUE')}${mandatory ? ' (required)' : ''}`;
    const choices = argChoices.map((choice) => `${flag} may be ${choice}`);
    return [flag, ...choices, ...(defaultValue === undefined ? [] : [`${flag} is ${defaultValue} by default`])];
  });
  const places = command.registeredArguments.map(
    (argument, n) => `${name} argument ${n + 1}: ${argument.name()}${argument.required ? ' (required)' : ''}`,
  );
  return [name, ...places, ...options, ...command.commands.flatMap(flagsOf)];
}

test("the library's types keep all that was promised", async () => {
  const types = readFileSync(join(ROOT, 'dist/types/index.d.ts'), 'utf8').replace(/ *\/\*\*.*?\*\/\n/gs, '');
  expect(lost(factsOf(promised('public-types.txt')), factsOf(types))).toEqual([]);
  await expect(types).toMatchFileSnapshot(fixture('public-types.txt'));
});

test('the command keeps all its flags, and asks for nothing new', async () => {
  const [before, now] = [promised('command-flags.txt').trim().split('\n'), flagsOf(createProgram())];
  expect(lost(before, now)).toEqual([]);
  expect(
    lost(now, before).filter((line) => line.endsWith('(required)') && before.includes(line.split(' ')[0])),
  ).toEqual([]);
  await expect(`${now.join('\n')}\n`).toMatchFileSnapshot(fixture('command-flags.txt'));
});

function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const TSC = [
  join(ROOT, 'node_modules/typescript/bin/tsc'),
  ...'--strict --target es2023 --module nodenext --types node --typeRoots'.split(' '),
  join(ROOT, 'node_modules/@types'),
];

test('a program written for the first release compiles and runs', () => {
  const folder = projectFolder();
  copyFileSync(fixture('program-v1.mts'), join(folder, 'program.mts'));
  node(folder, ...TSC, 'program.mts');
  expect(JSON.parse(node(folder, 'program.mjs', fixture('scene-v1-contact.json')))).toEqual({
    fps: 10,
    frameCount: 20,
    warnings: [],
    collisions: [],
    agents: 2,
    files: [
      expect.stringMatching(/^{"format":"crowdsketch-keyframes","version":1,"fps":10,"frameCount":5,.*"units":"cm"/),
      expect.stringMatching(/^id,crowd,frame,time,x,y,z,yaw,speed,phase,color,role/),
      expect.stringMatching(/^glTF/),
      '#usda 1.0',
      'PK',
    ],
    done: 1,
    refused: true,
  });
});

test('a program that reads and writes packages, and loads a set, compiles and runs', () => {
  const folder = projectFolder();
  copyFileSync(fixture('program-v1-packages.mts'), join(folder, 'program.mts'));
  node(folder, ...TSC, 'program.mts');
  expect(JSON.parse(node(folder, 'program.mjs', fixture('crowd-v1-staged.crowd')))).toEqual({
    kept: ['stand.1'],
    movers: ['float'],
    heights: [2, 2],
    heroes: 1,
    refused: true,
  });
});

test("the built types are the source's", () => {
  const folder = projectFolder();
  const check = `
    import * as built from 'crowdsketch';
    import * as source from ${JSON.stringify(join(ROOT, 'src/index.ts'))};
    export const both: [typeof source, typeof built] = [built, source];`;
  writeFileSync(join(folder, 'check.mts'), check);
  node(
    folder,
    ...TSC,
    ...'--module preserve --noImplicitAny false --noEmit --skipLibCheck --allowImportingTsExtensions check.mts'.split(
      ' ',
    ),
  );
});
