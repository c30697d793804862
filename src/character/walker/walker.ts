import { Quaternion } from 'three';
import { JOINT_ROLES, WALKER_NAME } from '../../scene/schema/look.ts';
import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import { fleshOf } from '../anatomy/flesh.ts';
import type { Standing } from '../anatomy/standing.ts';
import type { Character } from '../character.ts';
import type { Model } from '../clips/model.ts';
import { walking } from '../gait/performer.ts';
import { personOf } from '../gait/person.ts';
import { personGait } from '../gait/person-gait.ts';
import { withCarrier } from '../props/carrier.ts';
import type { Channel } from '../rig.ts';
import { MANNERS } from './manners.ts';
import { walkerBody } from './mesh.ts';
import { HIPS, WALKER_RIG } from './skeleton.ts';

/** Our walker as a file would give it. */
export const WALKER_MODEL: Model = { rig: WALKER_RIG, parts: walkerBody(0), clips: [] };

export const WALKER_STANDING: Standing = {
  match: Object.fromEntries(JOINT_ROLES.map((role, joint) => [role, joint])),
  flesh: fleshOf(WALKER_MODEL, WALKER_RIG.rest),
  upright: new Quaternion(),
  forward: 0,
};

// Its lofts were shaped to its arms' swing, so they need no more room.
const person = { ...personOf(WALKER_MODEL, WALKER_STANDING), spread: 0 };
const rotations = WALKER_RIG.joints.map((_, joint): Channel => ({ joint, path: 'rotation' }));

const gaits = MANNERS.map((manner) => personGait(manner.name, person, manner));

/** Our own character, made and moved by code. */
export const WALKER: Character = withCarrier(
  {
    name: WALKER_NAME,
    rig: WALKER_RIG,
    height: STANDARD_HEIGHT,
    body: walkerBody,
    channels: [{ joint: HIPS, path: 'translation' }, ...rotations],
    ...walking(gaits),
  },
  WALKER_MODEL,
  person,
  gaits[0],
);
