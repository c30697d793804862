import { Hand } from 'lucide-react';
import type { ToolId } from '../state/workspace.ts';
import { branchTool } from './branch-tool.ts';
import { drawTool, edgeTool, startAreaTool } from './crowd-tools.ts';
import { doorTool } from './door-tool.ts';
import { eraseTool } from './erase-tool.ts';
import { boxTool, pillarTool, wallTool } from './obstacle-tools.ts';
import { bendTool, redrawTool, retimeTool } from './reshape-tools.ts';
import { rulerTool } from './ruler-tool.ts';
import { selectTool } from './select-tool.ts';
import { STAGE_TOOLS } from './stage-tools.ts';
import type { Tool } from './tool.ts';

const panTool: Tool = {
  label: 'Pan',
  key: 'P',
  icon: Hand,
  hint: "Drag to move the view. A pen's barrel button, the middle button and two fingers do so with any tool.",
  cursor: 'grab',
  press: () => undefined,
};

const moving = { select: selectTool, pan: panTool };
const drawing = { draw: drawTool, edge: edgeTool, branch: branchTool, ruler: rulerTool, startArea: startAreaTool };
const reshaping = { redraw: redrawTool, bend: bendTool, retime: retimeTool, erase: eraseTool };
const blocking = { wall: wallTool, door: doorTool, box: boxTool, pillar: pillarTool };

export const TOOLS: Record<ToolId, Tool> = { ...moving, ...drawing, ...STAGE_TOOLS, ...reshaping, ...blocking };

/** As they stand in the tool rail. */
export const TOOL_GROUPS = [moving, drawing, STAGE_TOOLS, reshaping, blocking].map(
  (group) => Object.keys(group) as ToolId[],
);
