import { Box3, Matrix4, Vector3 } from 'three';
import type { PropEntry } from '../../scene/schema/look.ts';
import { spreadArms } from '../anatomy/arms.ts';
import { centroid, type Flesh, fleshOf, skinUnder } from '../anatomy/flesh.ts';
import type { Model } from '../clips/model.ts';
import type { Grips } from '../gait/bearing.ts';
import type { Person } from '../gait/person.ts';
import { hold } from '../gait/reactions.ts';
import { newMatrices, skinMatrices } from '../rig.ts';
import { HEAD, NECK, SIDES, SPINE2, WALKER_RIG } from '../walker/skeleton.ts';

/** The joint that a prop follows, and what takes the prop's metres into the space of the character's mesh. */
export interface Socket {
  joint: number;
  matrix: Matrix4;
}

/** Gives the socket for a place, in a hand that is held up or one that hangs. */
export type Sockets = (place: PropEntry['on'], grip: Grips[0]) => Socket;

/** Metres across the head that a prop for heads is made for. */
const HEAD_WIDTH = 0.165;

const boundsOf = (points: readonly Vector3[]): Box3 => new Box3().setFromPoints(points as Vector3[]);

/** The middle of a hand, or of the end of an arm that has none. */
function gripOf(flesh: Flesh, joint: number, isHand: boolean): Vector3 {
  const [origin, skin] = [flesh.frames.positions[joint], skinUnder(flesh, joint)];
  const reach = Math.max(...skin.map((point) => point.distanceTo(origin)));
  return skin.length > 0
    ? centroid(skin.filter((point) => point.distanceTo(origin) >= (isHand ? 0.2 : 0.75) * reach))
    : origin;
}

/** `metre` is in the rig's units. */
export function socketsOf(model: Model, { humanoid, relaxed, spread }: Person, metre: number): Sockets {
  return (place, grip) => {
    const posture = spreadArms(WALKER_RIG.rest.slice(), spread);
    hold([grip, grip], spread, posture, 1);
    const flesh = fleshOf(model, humanoid.carry(posture, relaxed.slice()));
    const role = { leftHand: SIDES[0].hand, rightHand: SIDES[1].hand, head: HEAD, back: SPINE2 }[place];
    let joint = humanoid.jointAtOrAbove(role);
    let [origin, scale] = [gripOf(flesh, joint, humanoid.joints[role] >= 0), metre];
    if (place === 'head') {
      // Some riggers bind the whole head to the neck.
      const neck = humanoid.joints[NECK];
      if (neck >= 0 && boundsOf(flesh.skin[neck]).max.y > boundsOf(skinUnder(flesh, joint)).max.y) joint = neck;
      const skin = skinUnder(flesh, joint);
      const top = boundsOf(skin).max.y;
      const crown = boundsOf(skin.filter(({ y }) => y > top - 0.4 * (top - flesh.frames.positions[joint].y)));
      if (!crown.isEmpty())
        [origin, scale] = [crown.getCenter(new Vector3()).setY(top), (crown.max.x - crown.min.x) / HEAD_WIDTH];
    } else if (place === 'back') {
      const shoulder = flesh.frames.positions[humanoid.jointAtOrAbove(SIDES[0].arm)];
      const level = shoulder.y - 0.3 * (shoulder.y - humanoid.seat(flesh.frames).y);
      const around = boundsOf(
        flesh.skin.flat().filter(({ x, y }) => Math.abs(y - level) < 0.1 * metre && Math.abs(x) < 0.15 * metre),
      );
      origin = new Vector3(0, level, around.isEmpty() ? origin.z : around.min.z);
    }
    const placed = new Matrix4().makeScale(scale, scale, scale).setPosition(origin);
    return {
      joint,
      matrix: skinMatrices(model.rig, flesh.pose, newMatrices(model.rig))[joint].invert().multiply(placed),
    };
  };
}
