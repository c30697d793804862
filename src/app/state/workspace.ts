import { create } from 'zustand';
import type { Point } from '../../scene/schema/shapes.ts';
import { usePreferences } from './preferences.ts';

export type ToolId =
  | 'select'
  | 'pan'
  | 'draw'
  | 'edge'
  | 'branch'
  | 'ruler'
  | 'startArea'
  | 'endArea'
  | 'stand'
  | 'rows'
  | 'watch'
  | 'act'
  | 'stop'
  | 'mover'
  | 'redraw'
  | 'bend'
  | 'retime'
  | 'erase'
  | 'wall'
  | 'door'
  | 'box'
  | 'pillar';

export type DialogId = 'keys' | 'search' | 'scenes' | 'gallery' | 'export';

interface WorkspaceState {
  tool: ToolId;
  tab: 'inspector' | 'scene' | 'shot' | 'set' | 'report';
  dialog?: DialogId;
  /** The step of the tour that is under way, from 0. */
  tourStep?: number;
  /** While any crowd or obstacle is soloed, the views show no other of its kind. */
  soloCrowds: readonly string[];
  soloObstacles: readonly number[];
  /** Whether the 3D view looks through the shot's camera. */
  throughCamera: boolean;
  /** Whether it shows the lines by which that camera is matched to the plate. */
  matching?: boolean;
  /** Whether the tools work on the 3D view's ground, where a drag would otherwise orbit. */
  drawIn3d: boolean;
  /** The height of the set's storey that is picked, if one is. */
  storey?: number;
  /** Metres that the door tool cuts. */
  doorWidth: number;
  /** A place that a plot or a finding points at. */
  spot?: Point;
}

/** The passing state of this window, which neither undo nor the autosave knows. */
export const useWorkspace = create<WorkspaceState>(() => ({
  tool: 'draw',
  tab: 'inspector',
  soloCrowds: [],
  soloObstacles: [],
  throughCamera: false,
  drawIn3d: false,
  doorWidth: 1.2,
}));

/** With the 3D view alone, a tool can only be meant for its ground. */
export function chooseTool(tool: ToolId): void {
  useWorkspace.setState({ tool, ...(usePreferences.getState().layout === '3d' && { drawIn3d: true }) });
}

export const closeDialog = (): void => useWorkspace.setState({ dialog: undefined });

export const passesSolo = <Key>(solo: readonly Key[], key: Key): boolean => solo.length === 0 || solo.includes(key);
