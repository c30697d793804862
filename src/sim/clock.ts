/** The simulation's own rate, whatever the frame rate. Locked crowds are stored at it. */
export const STEPS_PER_SECOND = 10;

/** Seconds. */
export const STEP = 1 / STEPS_PER_SECOND;

/** Steps between glances, at which agents note who is near and check their way. */
export const GLANCE_STEPS = 2;
export const GLANCE = GLANCE_STEPS * STEP;

/** The first step that is not before a time. */
export const stepFrom = (seconds: number): number => Math.ceil(seconds * STEPS_PER_SECOND - 1e-6);
