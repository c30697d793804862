import { expose } from 'comlink';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Marshals } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { forecast } from '../../sim/forecast/forecast.ts';
import type { Crossing } from '../../sketch/crossing.ts';
import { sketchCrowd } from '../../sketch/sketch.ts';
import { bake } from '../../take/bake.ts';
import { crossingSpeed } from '../../take/crossing-speed.ts';

const student = {
  forecast,
  /** Bakes the scene with a team of marshals and without it. Edits of single people would only blur the comparison. */
  compare(edited: Scene, team: number, crossing: Crossing) {
    const scene = { ...edited, crowds: edited.crowds.map((crowd): Crowd => ({ ...crowd, edits: [] })) };
    const crowds = scene.crowds.filter(({ name }) => (scene.guides[team] as Marshals).crowds.includes(name));
    const flows = new Map(crowds.map((crowd) => [crowd.name, sketchCrowd(crowd)]));
    const measure = (guides: Scene['guides']) => crossingSpeed(bake({ ...scene, guides }), crossing, flows);
    return { guided: measure(scene.guides), free: measure(scene.guides.toSpliced(team, 1)) };
  },
};

export type Student = typeof student;

expose(student);
