import { BufferAttribute, BufferGeometry } from 'three';
import { draw, namedStream } from '../../geometry/random.ts';
import { isBuiltIn, PROP_PLACES, type PropEntry } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Track } from '../../take/take.ts';
import type { Detail, Part } from '../body.ts';
import type { Character } from '../character.ts';
import type { Grips } from '../gait/bearing.ts';
import { PROP_SHAPES } from './shapes.ts';

/** A prop's meshes at a detail, in metres. */
export type PropMeshes = (detail: Detail) => Part[];

/** The meshes of the props that come from files, once those have been read. */
export const readProps = new WeakMap<PropEntry, PropMeshes>();

const builtIn = new Map<string, PropMeshes>();

/** Undefined for one whose file has not been read. */
export function meshesOf(prop: PropEntry): PropMeshes | undefined {
  if (!isBuiltIn(prop)) return readProps.get(prop);
  if (!builtIn.has(prop.name)) {
    const parts = PROP_SHAPES[prop.name as keyof typeof PROP_SHAPES]();
    builtIn.set(prop.name, () => parts);
  }
  return builtIn.get(prop.name);
}

const NONE: readonly PropEntry[] = [];
const propsByCrowds = new WeakMap<Scene['crowds'], Map<string, PropEntry[]>>();

/** What an agent carries. The shares are dealt end to end round its crowd, so few combinations need a body. */
export function propsOf({ crowds }: Scene, track: Track): readonly PropEntry[] {
  let byCrowd = propsByCrowds.get(crowds);
  if (!byCrowd) {
    const byPlace = (a: PropEntry, b: PropEntry): number => PROP_PLACES.indexOf(a.on) - PROP_PLACES.indexOf(b.on);
    byCrowd = new Map(crowds.map(({ name, look }) => [name, (look.props ?? []).toSorted(byPlace)]));
    propsByCrowds.set(crowds, byCrowd);
  }
  const props = byCrowd.get(track.crowd);
  if (!props?.length || track.role !== 'walker') return NONE;
  let lot = draw(namedStream(track.stream, 'prop'), 0);
  const dealt = props.filter(({ share = 1 }) => {
    const isDealt = lot - Math.floor(lot) < share;
    lot -= share;
    return isDealt;
  });
  return dealt.filter((prop, i) => dealt.findIndex(({ on }) => on === prop.on) === i);
}

/** Metres above its grip to which a thing that hangs may reach. */
const HANDLE = 0.1;
const gripsByMeshes = new WeakMap<PropMeshes, Grips[0]>();

/** Whatever is in a hand is held up before the body, unless all of it hangs below its grip, as a bag does. */
function gripFor(prop: PropEntry | undefined): Grips[0] {
  const meshes = prop && meshesOf(prop);
  if (!meshes) return undefined;
  const rises = ({ positions }: Part): boolean => positions.some((value, i) => i % 3 === 1 && value > HANDLE);
  if (!gripsByMeshes.has(meshes)) gripsByMeshes.set(meshes, meshes(0).some(rises) ? 'up' : 'down');
  return gripsByMeshes.get(meshes);
}

/** The character with the arms that these props need. */
export function holding(character: Character, props: readonly PropEntry[]): Character {
  const [left, right] = ['leftHand', 'rightHand'].map((hand) => gripFor(props.find(({ on }) => on === hand)));
  return ((left || right) && character.carrier?.holding([left, right])) || character;
}

/** A prop's parts as parts of a character. Those that keep their own colour are in the zone of the sleeves. */
export function fitted(prop: PropEntry, { carrier }: Character, detail: Detail): Part[] {
  const parts = meshesOf(prop)?.(detail);
  if (!parts || !carrier) return [];
  const { joint, matrix } = carrier.sockets(prop.on, gripFor(prop));
  return parts.map((part) => {
    const [positions, normals] = [part.positions.slice(), part.normals.slice()];
    new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('normal', new BufferAttribute(normals, 3))
      .applyMatrix4(matrix);
    const joints = part.joints.map((_, i) => (i % 4 === 0 ? joint : 0));
    const weights = part.weights.map((_, i) => (i % 4 === 0 ? 1 : 0));
    return { ...part, name: prop.name, positions, normals, joints, weights, zone: part.zone ?? 'sleeves' };
  });
}
