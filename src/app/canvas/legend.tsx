import { usePreferences } from '../state/preferences.ts';
import { DENSITY_SCALE, gradientOf, SPEED_SCALE } from '../ui/colors.ts';

function Key({ from, to, background }: { from: string; to: string; background: string }) {
  return (
    <span>
      {from}
      <i style={{ background }} />
      {to}
    </span>
  );
}

export function Legend() {
  const density = usePreferences((state) => state.density);
  return (
    <div className="legend">
      <Key from="Slow" to="Fast" background={gradientOf(SPEED_SCALE)} />
      {density ? (
        <Key from="0" to={`${DENSITY_SCALE.at(-1)?.[0]} people/m² at peak`} background={gradientOf(DENSITY_SCALE)} />
      ) : (
        <Key from="Parade" to="Mob" background="linear-gradient(to right, #ffffff18, #ffffff80)" />
      )}
    </div>
  );
}
