import { readFileSync, writeFileSync } from 'node:fs';
import { withStudio } from './gallery-studio.mjs';

/** The second at which each is at its best. */
const MOMENTS = {
  plaza: 14,
  parade: 7,
  mob: 19,
  charge: 6,
  station: 3,
  scramble: 10,
  evacuation: 15,
  procession: 8,
  stadium: 6.3,
  concert: 6,
  lights: 7,
  doorway: 14,
  detour: 13,
  'look-ahead': 15,
  contact: 6,
  force: 18,
  ushers: 36,
  marshals: 24,
};

/** The picture beside each example. */
export const galleryPictures = () =>
  withStudio(async (shoot) => {
    for (const [name, second] of Object.entries(MOMENTS)) {
      const [picture] = await shoot(readFileSync(`assets/examples/${name}.json`, 'utf8'), [second]);
      writeFileSync(`assets/examples/${name}.jpg`, picture);
    }
  });
