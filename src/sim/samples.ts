/** x, z, yaw, phase and y. */
export const CHANNELS = 5;
/** Samples are whole ten-thousandths of a metre, a radian or a walk cycle, so that a locked crowd is stored exactly. */
export const UNITS = 10_000;
