/** The simulation's own rate, whatever the frame rate. Locked crowds are stored at it. */
export const STEPS_PER_SECOND = 10;

/** Seconds. */
export const STEP = 1 / STEPS_PER_SECOND;

/** Steps between glances, at which agents note who is near and check their way. */
export const GLANCE_STEPS = 2;
export const GLANCE = GLANCE_STEPS * STEP;
