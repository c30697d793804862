import { guideCount } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Kind, Selected } from './kind.ts';
import type { Mapping } from './mapping.ts';

/** Ushers' safe routes and pins go where their crowd goes. */
export function transformUshers(draft: Scene, crowd: string, { place, yaw }: Mapping): void {
  for (const team of draft.guides) {
    if (team.kind !== 'usher' || team.crowd !== crowd) continue;
    if (team.routes) team.routes = team.routes.map((route) => route.map(place));
    for (const pin of team.pins) {
      pin.place = place(pin.place);
      if (pin.yaw !== undefined) pin.yaw = yaw(pin.yaw);
    }
  }
}

/** A team of guides, or one of them. They are copied with the crowds that they serve. */
export const guides: Kind<Selected<'guide'>> = {
  surviving(scene, it) {
    const team = scene.guides[it.team];
    return team && ((it.member ?? 0) < guideCount(team) ? it : { kind: 'guide', team: it.team });
  },

  paste(scene, clip, renamed) {
    const now = (name: string): string => renamed.get(name) ?? name;
    for (const team of clip.guides) {
      if (team.kind === 'usher') scene.guides.push({ ...team, crowd: now(team.crowd) });
      else scene.guides.push({ ...team, crowds: [now(team.crowds[0]), now(team.crowds[1])] });
    }
    return [];
  },

  /** One usher of several goes alone. Marshals work only as a pair. */
  remove(draft, them) {
    draft.guides = draft.guides.filter((team, index) => {
      const gone = them.filter((it) => it.team === index).map(({ member }) => member ?? Infinity);
      if (gone.length === 0) return true;
      if (team.kind === 'marshal' || gone.includes(Infinity) || gone.length >= team.count) return false;
      team.count -= gone.length;
      team.pins = team.pins.filter(({ usher }) => !gone.includes(usher));
      for (const pin of team.pins) pin.usher -= gone.filter((member) => member < pin.usher).length;
      return true;
    });
  },
};
