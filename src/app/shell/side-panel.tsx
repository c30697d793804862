import type { KeyboardEvent } from 'react';
import { Inspector } from '../inspector/inspector.tsx';
import { SceneInspector } from '../inspector/scene-inspector.tsx';
import { Outliner } from '../outliner/outliner.tsx';
import { useAnalysis } from '../report/analysis.ts';
import { ReportPanel } from '../report/report-panel.tsx';
import { SetPanel } from '../sets/set-panel.tsx';
import { ShotPanel } from '../shot/shot-panel.tsx';
import { useWorkspace } from '../state/workspace.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import { Splitter } from '../ui/splitter.tsx';
import { Tour } from '../welcome/tour.tsx';
import { Recoverable } from './recoverable.tsx';

const TABS = [
  { id: 'inspector', label: 'Inspector', Panel: Inspector },
  { id: 'scene', label: 'Scene', Panel: SceneInspector },
  { id: 'shot', label: 'Shot', Panel: ShotPanel },
  { id: 'set', label: 'Set', Panel: SetPanel },
  { id: 'report', label: 'Report', Panel: ReportPanel },
] as const;

export function SidePanel() {
  const tab = useWorkspace((state) => state.tab);
  const warnings = useAnalysis(
    ({ report }) => report?.findings.filter(({ severity }) => severity === 'warning').length ?? 0,
  );
  const index = TABS.findIndex(({ id }) => id === tab);
  const { Panel, label: title } = TABS[index];
  const onKeyDown = (event: KeyboardEvent): void =>
    sliderKeys((steps) => {
      const next = (index + Math.sign(steps) + TABS.length) % TABS.length;
      useWorkspace.setState({ tab: TABS[next].id });
      event.currentTarget.querySelectorAll('button')[next].focus();
    })(event);
  return (
    <aside className="side-panel" aria-label="Scene and settings">
      <Outliner />
      <Splitter of="outlinerHeight" />
      <div className="tabs" role="tablist" onKeyDown={onKeyDown}>
        {TABS.map(({ id, label }) => (
          <button
            key={id}
            type="button"
            role="tab"
            aria-selected={id === tab}
            tabIndex={id === tab ? 0 : -1}
            onClick={() => useWorkspace.setState({ tab: id })}
          >
            {label}
            {id === 'report' && warnings > 0 && <span className="badge">{warnings}</span>}
          </button>
        ))}
      </div>
      <div key={tab} className="tab-panel" role="tabpanel" aria-label={title}>
        <Recoverable what="This panel">
          <Panel />
        </Recoverable>
      </div>
      <Tour />
    </aside>
  );
}
