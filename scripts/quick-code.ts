import type { Plugin, Rolldown } from 'vite';

// V8 compiles a module's own constants into the code that uses them, but looks up a `var`, an import or an export at every use.
// A bake is about a tenth quicker when its loops meet none of those.

/** For every bundle that bakes. */
export const keepConstants: Rolldown.OutputOptions = { topLevelVar: false };

/** For the command and the library: the bake in one file, so that it imports none of its own functions. */
export const bakeInOneChunk: Rolldown.OutputOptions = {
  ...keepConstants,
  codeSplitting: { groups: [{ name: 'bake', test: /src[\\/](geometry|sketch|sim|take)[\\/]/ }] },
};

/** Has that file export copies of its constants, and keep the originals to itself. */
export const exportCopies: Plugin = {
  name: 'export-copies',
  apply: (_, { isSsrBuild }) => isSsrBuild === true,
  renderChunk(code, { name }) {
    if (name !== 'bake') return;
    return code.replace(/^export \{ (.+) \};$/m, (_, list: string) => {
      const names = list.split(', ').map((entry) => entry.split(' as '));
      const copies = names.map(([local], n) => `const $copy${n} = ${local};\n`);
      return `${copies.join('')}export { ${names.map(([local, outer = local], n) => `$copy${n} as ${outer}`).join(', ')} };`;
    });
  },
};
