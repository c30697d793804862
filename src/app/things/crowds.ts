import type { Crowd } from '../../scene/schema/crowd.ts';
import { crowdsServed } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { linesMovedWith, linesOf, numberOf, removeLine, setLine } from '../strokes/crowd-lines.ts';
import { closing } from '../strokes/line-geometry.ts';
import { transformUshers } from './guides.ts';
import { freeName, type Kind, type Selected } from './kind.ts';
import { referTo, takenNames } from './staged.ts';

export const wholeCrowd = (crowd: string): Selected<'crowd'> => ({ kind: 'crowd', crowd, part: 'main' });

export const crowdNamed = (scene: Scene, name: string): Crowd | undefined =>
  scene.crowds.find((crowd) => crowd.name === name);

function removeCrowd(draft: Scene, name: string): void {
  draft.crowds = draft.crowds.filter((crowd) => crowd.name !== name);
  draft.guides = draft.guides.filter((team) => !crowdsServed(team).includes(name));
  for (const camera of draft.cameras) if (camera.follow === name) delete camera.follow;
  referTo(draft, name, undefined);
}

/** A crowd, or one of its drawn lines. */
export const crowds: Kind<Selected<'crowd'>> = {
  all: (scene) => scene.crowds.filter(({ hidden }) => !hidden).map(({ name }) => wholeCrowd(name)),

  surviving(scene, it) {
    const crowd = crowdNamed(scene, it.crowd);
    return crowd && (linesOf(crowd).some(({ part }) => part === it.part) ? it : wholeCrowd(it.crowd));
  },

  lines(scene, it) {
    const crowd = crowdNamed(scene, it.crowd);
    return crowd ? linesMovedWith(crowd, it.part).map(({ points, closed }) => closing(points, closed)) : [];
  },

  isLocked: (scene, it) => !!crowdNamed(scene, it.crowd)?.locked,

  hideable: (scene, it) => scene.crowds.filter(({ name }) => name === it.crowd),

  transform(draft, source, it, mapping) {
    const [crowd, original] = [crowdNamed(draft, it.crowd), crowdNamed(source, it.crowd)];
    if (!crowd || !original) return;
    for (const { part, points } of linesMovedWith(original, it.part)) setLine(crowd, part, points.map(mapping.place));
    if (it.part !== 'main') return;
    crowd.width = mapping.length(original.width);
    if (original.starts) crowd.starts = original.starts.map(mapping.place);
    if (Array.isArray(original.watch)) crowd.watch = mapping.place(original.watch);
    transformUshers(draft, it.crowd, mapping);
  },

  /** A line is nothing without its crowd, so that is copied whole, with its guides and its characters. */
  copy(clip, source, them) {
    const isCopied = (name: string): boolean => them.some(({ crowd }) => crowd === name);
    clip.crowds = source.crowds.filter(({ name }) => isCopied(name));
    clip.guides = source.guides.filter((team) => crowdsServed(team).every(isCopied));
    clip.characters = source.characters.filter(({ name }) =>
      clip.crowds.some(({ look }) => look.characters?.includes(name)),
    );
  },

  /** Under another name it has other people, to whom the edits of single people would not apply. */
  paste(scene, clip, renamed) {
    scene.characters.push(...clip.characters.filter(({ name }) => !scene.characters.some((it) => it.name === name)));
    return clip.crowds.map(({ locked, seedName, ...crowd }) => {
      const taken = takenNames(scene);
      const name = freeName(crowd.name, taken);
      const isSame = name === crowd.name && !(seedName !== undefined && taken.includes(seedName));
      renamed.set(crowd.name, name);
      scene.crowds.push(isSame ? { ...crowd, ...(seedName && { seedName }) } : { ...crowd, name, edits: [] });
      return wholeCrowd(name);
    });
  },

  remove(draft, them) {
    for (const { crowd: name, part } of them.toSorted((a, b) => numberOf(b.part) - numberOf(a.part))) {
      const crowd = crowdNamed(draft, name);
      if (part === 'main') removeCrowd(draft, name);
      else if (crowd) removeLine(crowd, part);
    }
  },
};

/** A person is moved and hidden by an edit of the take, which needs the playhead: see `edits/selected.ts`. */
export const agents: Kind<Selected<'agent'>> = {
  surviving(scene, it) {
    const crowd = crowdNamed(scene, it.crowd);
    return crowd && (it.index < crowd.count ? it : wholeCrowd(it.crowd));
  },
};
