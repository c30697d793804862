import type { CSSProperties } from 'react';
import { chooseTool, useWorkspace } from '../state/workspace.ts';
import { TOOL_GROUPS, TOOLS } from '../tools/tools.ts';

export function ToolRail() {
  const active = useWorkspace((state) => state.tool);
  return (
    <nav className="tool-rail" aria-label="Tools" style={{ '--tools': TOOL_GROUPS.flat().length } as CSSProperties}>
      {TOOL_GROUPS.map((group) => (
        <div key={group[0]}>
          {group.map((tool) => {
            const { label, key, icon: Icon, hint } = TOOLS[tool];
            return (
              <button
                key={tool}
                type="button"
                className="icon-button"
                title={`${label} (${key}): ${hint}`}
                aria-keyshortcuts={key}
                aria-pressed={tool === active}
                onClick={() => chooseTool(tool)}
              >
                <Icon size={17} strokeWidth={1.75} aria-hidden />
                {label}
              </button>
            );
          })}
        </div>
      ))}
    </nav>
  );
}
