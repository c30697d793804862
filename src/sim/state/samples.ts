/** x, z, yaw, phase and y. */
export const CHANNELS = 5;
/** Samples are whole ten-thousandths of a metre, a radian or a walk cycle, so that a locked crowd is stored exactly. */
export const UNITS = 10_000;
/** A power of two. */
export const STEPS_PER_BLOCK = 4;

/** Where an agent's step starts in its block, which is laid out as [slot][step][channel]. */
export const sampleIndex = (slot: number, step: number): number =>
  (slot * STEPS_PER_BLOCK + (step & (STEPS_PER_BLOCK - 1))) * CHANNELS;
