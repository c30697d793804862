import type { Scene } from '../../scene/schema/scene.ts';

export interface TourStep {
  title: string;
  text: string;
  /** The part of the page that it points at; welcome.css outlines it. */
  target: 'plan' | 'timeline' | 'preview' | 'export';
  /** Doing what a step says leads on to the next, also from an earlier one. */
  isDone?(scene: Scene): boolean;
}

export const TOUR_STEPS: readonly TourStep[] = [
  {
    title: 'Draw a route',
    text: 'Drag across the plan. A crowd walks your line, and hurries where your hand did.',
    target: 'plan',
    isDone: ({ crowds }) => crowds.length > 0,
  },
  {
    title: 'Draw its sides',
    text: 'Draw a line along each side of the route. Far apart is loose, close is tight, and a scribble is a mob.',
    target: 'plan',
    isDone: ({ crowds }) => crowds.some(({ auxiliary }) => auxiliary.length > 1),
  },
  {
    title: 'Time it',
    text: "Drag the crowd's bar to start it later, or the bar's right end to say when it arrives. Space plays and pauses.",
    target: 'timeline',
    isDone: ({ crowds }) => crowds.some(({ delay, arriveAt }) => delay > 0 || arriveAt !== undefined),
  },
  {
    title: 'Find the shot',
    text: 'Drag the 3D view to orbit, and scroll to move in. Its camera button then saves the view.',
    target: 'preview',
    isDone: ({ cameras }) => cameras.length > 0,
  },
  {
    title: 'Take it with you',
    text: 'Export writes a walking crowd for Blender, an engine or a film pipeline, or a video. Examples has whole shots to take apart.',
    target: 'export',
  },
];
