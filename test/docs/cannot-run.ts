/** Shell lines of the manual that examples.test.ts does not run, and why. */
export const LINES = [
  [/^npm (start|test|run|ci)\b/, 'It builds or tests this very clone. references.test.ts finds each script.'],
  [/^(npm (install|pack)|git clone)\b/, 'scripts/try-install.mjs installs the package in these ways.'],
  [/^npx (tsx (bench|scripts)\/|vitest|playwright)/, 'It takes minutes, or rewrites files of the clone.'],
  [/^integrations\/slurm\//, 'It needs a Slurm cluster.'],
];

/** The same for whole blocks, by language and by a piece of their text. */
export const BLOCKS = [
  ['text', '', 'It is output or a diagram.'],
  ['python', 'bpy.ops.import_scene.crowdsketch', 'The Blender tests make this call.'],
  ['gdscript', '', 'It needs Godot.'],
  ['csharp', 'UnityEngine', 'It needs Unity.'],
  ['nginx', '', 'It needs nginx.'],
];
