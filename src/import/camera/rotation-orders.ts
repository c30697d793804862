/** The axes in the order in which they turn. Nuke's own comes first, and Blender's second. */
export const ROTATION_ORDERS = ['ZXY', 'XYZ', 'XZY', 'YXZ', 'YZX', 'ZYX'] as const;
