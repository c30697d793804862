import { isUnderWay } from './agents.kernel';
import { CARD_FLOATS } from './constants.kernel';
import { agents, neighbours, world } from './given.kernel';
import { firsts, seconds } from './pairs.kernel';

// What others read of an agent while they steer and avoid, side by side on one card. From `agents` it would take a cache line and
// an address for each quantity.

/** Where each pair of quantities lies on a card, in bytes. */
export const PLACE: usize = 0;
export const VELOCITY: usize = 16;
export const PULL: usize = 32;
export const ROUTE: usize = 48;
/** Its radius, and its `toAim`. */
export const RADIUS_AND_AIM: usize = 64;
/** Its party; and its troop if it is under way, or else -1. */
export const PARTY_AND_TROOP: usize = 80;
export const CRUISE: usize = 96;

export function cardOf(i: i32): usize {
  return changetype<usize>(world.cards) + usize(i) * CARD_FLOATS * 8;
}

/** The card of the neighbour after entry n. At the list's end, agent i's own, which every method passes over. */
export function nextCard(i: i32, n: i32, end: i32): usize {
  return cardOf(select(neighbours.list[n + 1], i, n + 1 < end));
}

/** A pair's first quantity from two cards, and its second. */
export function firstOn(a: usize, b: usize, pair: usize): v128 {
  return firsts(v128.load(a + pair), v128.load(b + pair));
}

export function secondOn(a: usize, b: usize, pair: usize): v128 {
  return seconds(v128.load(a + pair), v128.load(b + pair));
}

/** The same from one card, in both lanes. */
export function firstOf(card: usize, pair: usize): v128 {
  return v128.load64_splat(card + pair);
}

export function secondOf(card: usize, pair: usize): v128 {
  return v128.load64_splat(card + pair + 8);
}

/** Comes last in the desire phase. Nothing on a card changes from then until the move phase. */
export function writeCards(from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    const card = cardOf(i);
    const troop = isUnderWay(agents.state[i]) ? agents.troop[i] : -1;
    v128.store(card, f64x2(agents.x[i], agents.z[i]), PLACE);
    v128.store(card, f64x2(agents.velocityX[i], agents.velocityZ[i]), VELOCITY);
    v128.store(card, f64x2(agents.pullX[i], agents.pullZ[i]), PULL);
    v128.store(card, f64x2(agents.routeX[i], agents.routeZ[i]), ROUTE);
    v128.store(card, f64x2(agents.radius[i], agents.toAim[i]), RADIUS_AND_AIM);
    v128.store(card, f64x2(f64(agents.party[i]), f64(troop)), PARTY_AND_TROOP);
    store<f64>(card, agents.cruise[i], CRUISE);
  }
}
