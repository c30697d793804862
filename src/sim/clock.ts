/** The simulation's own rate, whatever the frame rate. Locked crowds are stored at it. */
export const STEPS_PER_SECOND = 20;

/** Seconds. */
export const STEP = 1 / STEPS_PER_SECOND;
