import { length } from '../../src/geometry/portable.ts';
import { draw } from '../../src/geometry/random.ts';
import { densityKernel, marshalPush, PUSH_REACH } from '../../src/sim/desire/guides/marshal-model.ts';
import type { CrossingModel } from '../../src/sim/forecast/run.ts';
import { CROSSING_REACH } from '../../src/sketch/crossing.ts';

/** The paper's k and ρ₀. People repel each other as a marshal repels them. */
const LANE_PULL = 3;
const DENSITY = 14;
const STEPS = 2;

interface Particle {
  arm: number;
  place: [number, number];
  velocity: [number, number];
}

/** The paper's particles at a right angle: velocity is the lane's field plus everyone's repulsion. */
export class Particles implements CrossingModel {
  time = 0;
  private people: Particle[] = [];
  private marshals: readonly (readonly [number, number])[] = [];
  private entered = 0;

  constructor(private readonly seed: number) {}

  placeMarshals(marshals: readonly (readonly [number, number])[]): void {
    this.marshals = marshals;
  }

  private admit(): void {
    for (; this.entered < 2 * DENSITY * this.time; this.entered++) {
      const arm = this.entered % 2;
      // Steps of the golden ratio spread entries evenly, so that nobody starts on top of another.
      const aside = ((0.618034 * (this.entered >> 1) + 0.15 * draw(this.seed, this.entered)) % 1) - 0.5;
      this.people.push({ arm, place: arm ? [aside, -CROSSING_REACH] : [-CROSSING_REACH, aside], velocity: [0, 0] });
    }
    this.people = this.people.filter(({ arm, place }) => place[arm] < CROSSING_REACH);
  }

  private findVelocities(): void {
    for (const { arm, place, velocity } of this.people) {
      const aside = place[1 - arm];
      velocity[arm] = 1;
      velocity[1 - arm] = -LANE_PULL * Math.sign(aside) * Math.max(0, Math.abs(aside) - 0.5);
      for (const [u, v] of this.marshals) {
        const distance = length(place[0] - u, place[1] - v);
        velocity[0] += (marshalPush(distance) * (place[0] - u)) / distance;
        velocity[1] += (marshalPush(distance) * (place[1] - v)) / distance;
      }
    }
    for (const [i, one] of this.people.entries()) {
      for (let j = 0; j < i; j++) {
        const other = this.people[j];
        const du = one.place[0] - other.place[0];
        const dv = one.place[1] - other.place[1];
        if (du * du + dv * dv > PUSH_REACH * PUSH_REACH) continue;
        const distance = length(du, dv);
        const push = marshalPush(distance) / distance;
        one.velocity[0] += push * du;
        one.velocity[1] += push * dv;
        other.velocity[0] -= push * du;
        other.velocity[1] -= push * dv;
      }
    }
  }

  advance(time: number): void {
    for (let step = 0; step < STEPS; step++) {
      this.admit();
      this.findVelocities();
      for (const { place, velocity } of this.people)
        for (const axis of [0, 1]) place[axis] += (velocity[axis] * time) / STEPS;
      this.time += time / STEPS;
    }
  }

  contrastAt(at: number): number {
    return this.people.reduce(
      (sum, { arm, place }) => sum + (1 - 2 * arm) * densityKernel(length(place[0] - at, place[1] - at)),
      0,
    );
  }

  meanSpeed(arm: number): number {
    const own = this.people.filter((person) => person.arm === arm);
    return own.reduce((sum, { velocity }) => sum + velocity[arm], 0) / (own.length || 1);
  }
}
