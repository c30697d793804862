import type { JointRole } from '../../scene/schema/look.ts';
import { type Flesh, skinUnder } from './flesh.ts';
import { type Match, SIDE_NAMES, type SideName, wordsOf } from './roles.ts';
import { best, isUnder } from './tree.ts';

/**
 * What makers call each joint of a limb, tried in this order. A word with several meanings comes after the plain ones:
 * "leg" is the shin beside an "upleg" and otherwise the thigh, and "shoulder" is the collar bone beside an "arm".
 */
const LIMB_WORDS: [role: string, words: string[]][] = [
  ['UpLeg', ['upleg', 'upperleg', 'thigh', 'legupper', 'femur', 'leg', 'hip']],
  ['Leg', ['lowerleg', 'calf', 'shin', 'leglower', 'lowleg', 'tibia', 'leg', 'knee']],
  ['Foot', ['ankle', 'foot']],
  ['ToeBase', ['toebase', 'toes', 'toe', 'ball', 'foot']],
  ['Arm', ['upperarm', 'uparm', 'armupper', 'shldr', 'humerus', 'arm', 'shoulder']],
  ['ForeArm', ['forearm', 'lowerarm', 'lowarm', 'armlower', 'elbow']],
  ['Hand', ['wrist', 'hand', 'palm']],
  ['Shoulder', ['clavicle', 'collar', 'shoulder']],
];
const TRUNK_WORDS: [role: JointRole, words: string[]][] = [
  ['Hips', ['hips', 'pelvis', 'hip']],
  ['Neck', ['neck']],
  ['Head', ['head']],
];
const KNOWN = new Set([...LIMB_WORDS, ...TRUNK_WORDS].flatMap(([, words]) => words));

const SIDE_WORDS: Record<string, SideName> = { l: 'Left', left: 'Left', r: 'Right', right: 'Right' };
const FILLER = /^(\d+|bone|joint|jnt|bind|bnd|def|bend|m|c)$/;
/** Joints that help the rigger or move a finger, and are no part of a limb. */
const HELPER = /^(twist|roll|pole|ik|target|end|tip|leaf|nub|ctrl|mch|org|share|sec|thumb|index|middle|ring|pinky)$/;

interface Reading {
  side?: SideName;
  word?: string;
}

/** A name's side, and the longest known word that it ends with: a maker's prefix may be anything. */
function read(name: string): Reading {
  const all = wordsOf(name.replace(/^.*[:|]/, '').replace(/(left|right)(?=[a-z]{3})/, '_$1_'));
  const side = all.map((word) => (Object.hasOwn(SIDE_WORDS, word) ? SIDE_WORDS[word] : undefined)).findLast(Boolean);
  const words = all.filter((word) => !Object.hasOwn(SIDE_WORDS, word) && !FILLER.test(word));
  if (words.some((word) => HELPER.test(word))) return { side };
  return { side, word: words.map((_, from) => words.slice(from).join('')).find((word) => KNOWN.has(word)) };
}

export const sideNamed = (name: string): SideName | undefined => read(name).side;

/** Of joints with one name, the top of a chain. Several side by side are the bones of a palm, and none is the hand. */
function topmost(flesh: Flesh, joints: readonly number[]): number | undefined {
  const { parents, skin } = flesh;
  const tops = joints.filter((joint) => !joints.some((other) => isUnder(parents, parents[joint], other)));
  if (tops.length > 2 && tops.every((joint) => parents[joint] === parents[tops[0]])) return undefined;
  return best(tops, (joint) => skinUnder(flesh, joint).length + skin[joint].length);
}

/** The joints whose names say what they are. The spine is left to the skeleton's shape, since it may have any number. */
export function matchByName(names: readonly string[], flesh: Flesh): Match {
  const readings = names.map(read);
  const match: Match = {};
  const find = (role: JointRole, words: readonly string[], side?: SideName): void => {
    const taken = new Set(Object.values(match));
    for (const word of words) {
      const named = [...readings.keys()].filter((i) => readings[i].word === word && readings[i].side === side);
      const joint = topmost(flesh, named);
      if (joint === undefined || taken.has(joint)) continue;
      match[role] = joint;
      return;
    }
  };
  for (const [role, words] of TRUNK_WORDS) find(role, words);
  for (const side of SIDE_NAMES) for (const [role, words] of LIMB_WORDS) find((side + role) as JointRole, words, side);
  return match;
}
