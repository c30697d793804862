import { JOINT_ROLES, type JointRole } from '../../scene/schema/look.ts';

/** Which of a rig's joints plays each joint of our walker. Only the hips and the thighs must be there. */
export type Match = Partial<Record<JointRole, number>>;

export type SideName = 'Left' | 'Right';
export const SIDE_NAMES: readonly SideName[] = ['Left', 'Right'];

/** From the trunk outward. */
export const legRoles = (side: SideName) => [`${side}UpLeg`, `${side}Leg`, `${side}Foot`, `${side}ToeBase`] as const;
export const armRoles = (side: SideName) => [`${side}Arm`, `${side}ForeArm`, `${side}Hand`] as const;

/** By joint of our walker, the rig's joint or -1. */
export const jointsOf = (match: Match): number[] => JOINT_ROLES.map((role) => match[role] ?? -1);

/** The words of a name such as "mixamorig:LeftUpLeg" or "Walk_Fwd_01", in lower case. */
export const wordsOf = (name: string): string[] =>
  name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)?.map((word) => word.toLowerCase()) ?? [];
