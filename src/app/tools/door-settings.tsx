import { useWorkspace } from '../state/workspace.ts';
import { NumberField } from '../ui/number-field.tsx';

export function DoorSettings() {
  const width = useWorkspace((state) => state.doorWidth);
  return (
    <NumberField
      label="Door width"
      title="Of the gap that a tap cuts"
      unit="m"
      min={0.3}
      max={100}
      step={0.1}
      value={width}
      onChange={(doorWidth) => useWorkspace.setState({ doorWidth })}
    />
  );
}
