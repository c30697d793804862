import { readFileSync, writeFileSync } from 'node:fs';
import { withStudio } from './gallery-studio.mjs';

/** The picture beside each example. */
const gallery = () =>
  withStudio(async (shoot) => {
    for (const [name, second] of Object.entries(MOMENTS)) {
      const [picture] = await shoot(readFileSync(`assets/examples/${name}.json`, 'utf8'), [second]);
      writeFileSync(`assets/examples/${name}.jpg`, picture);
    }
  });

export const pictures = { gallery };
