const HINTS = 'col|convcol|colonly|convcolonly|occ|occonly|navmesh|noimp|rigid|vehicle|wheel|loop|cycle';
const GODOT_HINT = new RegExp(`[-_](?=(${HINTS})[\\d\\s._]*$)|\\$(?=${HINTS})`, 'gi');

/** Godot makes a collider of "queue-col.3" and drops "extras-noimp", so such a hint loses its separator. */
export const nodeName = (name: string): string => name.replace(GODOT_HINT, ' ');
