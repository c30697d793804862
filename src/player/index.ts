/**
 * Plays a `.crowd` in three.js, with the code that the editor's preview draws with. This is `crowdsketch/three`, which
 * uses the program's own copy of three. The manual is docs/recipes.md.
 *
 * @module
 */

export { InputError } from '../scene/input-error.ts';
export { type CrowdPlayer, loadCrowd } from './crowd-player.ts';
