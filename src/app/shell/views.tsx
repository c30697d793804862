import { PlanView } from '../canvas/plan-view.tsx';
import { PreviewView } from '../preview/preview-view.tsx';
import { StoreyPicker } from '../sets/storey-picker.tsx';
import { usePreferences } from '../state/preferences.ts';
import { Splitter } from '../ui/splitter.tsx';
import { Messages } from './messages.tsx';
import { Recoverable } from './recoverable.tsx';

/** The plan beside the 3D view. */
export function Views() {
  const layout = usePreferences((state) => state.layout);
  const split = usePreferences((state) => state.split);
  return (
    <div className="views" style={{ gridTemplateColumns: layout === 'both' ? `${split}fr 1px ${1 - split}fr` : '1fr' }}>
      {layout !== '3d' && (
        <Recoverable what="The plan">
          <PlanView />
        </Recoverable>
      )}
      {layout === 'both' && <Splitter of="split" />}
      {layout !== 'plan' && (
        <Recoverable what="The 3D view">
          <PreviewView />
        </Recoverable>
      )}
      <StoreyPicker />
      <Messages />
    </div>
  );
}
