const apart = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

/**
 * Follows people from each look to the next by their places alone, as an eye does. `looks` are lists of places. Gives the
 * fastest and the slowest step of anyone who is not at a door, in metres.
 */
export function stepsBetween(looks, isAtDoor) {
  const steps = looks.slice(1).flatMap((now, n) =>
    [
      [now, looks[n]],
      [looks[n], now],
    ].flatMap(([these, those]) =>
      these.filter((place) => !isAtDoor(place)).map((place) => Math.min(...those.map((other) => apart(place, other)))),
    ),
  );
  return {
    count: steps.length,
    longest: steps.reduce((a, b) => Math.max(a, b)),
    shortest: steps.reduce((a, b) => Math.min(a, b)),
  };
}
