import { draw, namedStream } from '../geometry/random.ts';
import { WALKER_NAME } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Track } from '../take/take.ts';

/** Gives the name of the character who plays an agent. A guide is always our walker, who can point. */
export function casting(scene: Scene): (track: Track) => string {
  const mixes = new Map(scene.crowds.map((crowd) => [crowd.name, crowd.look.characters]));
  return (track) => {
    const mix = track.role === 'walker' && mixes.get(track.crowd);
    return mix ? mix[Math.floor(draw(namedStream(track.stream, 'character'), 0) * mix.length)] : WALKER_NAME;
  };
}

/** The scene's characters that these crowds use. */
export function charactersInUse(scene: Scene, crowds?: readonly string[]): Scene['characters'] {
  const shown = scene.crowds.filter((crowd) => !crowd.hidden && (!crowds || crowds.includes(crowd.name)));
  const names = new Set(shown.flatMap((crowd) => crowd.look.characters ?? []));
  return scene.characters.filter((character) => names.has(character.name));
}
