const files = import.meta.glob<string>('../../../assets/examples/*.json', { query: '?raw', import: 'default' });
const pictures = import.meta.glob<string>('../../../assets/examples/*.jpg', { import: 'default', eager: true });

export interface Example {
  file: string;
  /** A finished shot with a set, or a small scene that shows one method. */
  kind: 'shot' | 'method';
  title: string;
  note: string;
}

/** The first is what a newcomer sees. */
export const EXAMPLES: readonly Example[] = [
  { file: 'plaza', kind: 'shot', title: 'Plaza', note: 'Two drawn crowds, from parade to mob.' },
  { file: 'parade', kind: 'shot', title: 'Parade', note: 'Three companies march in ranks between onlookers.' },
  { file: 'stadium', kind: 'shot', title: 'Stadium', note: 'One row makes a stand, and one sweep a wave.' },
  { file: 'concert', kind: 'shot', title: 'Concert', note: 'Two lassoed areas watch the stage, clap and cheer.' },
  { file: 'lights', kind: 'shot', title: 'Lights', note: 'People gather at a red light while a taxi goes by.' },
  { file: 'mob', kind: 'shot', title: 'Mob', note: 'Shaky edges make a ragged crowd, which floods a square.' },
  { file: 'charge', kind: 'shot', title: 'Charge', note: 'Three wings break into a run, and the camera keeps ahead.' },
  { file: 'station', kind: 'shot', title: 'Station', note: 'Rush hour on two levels: over the bridge, and under it.' },
  { file: 'scramble', kind: 'shot', title: 'Scramble crossing', note: 'Four corners set off at once.' },
  { file: 'evacuation', kind: 'shot', title: 'Evacuation', note: 'Forked routes empty a hall by three doors.' },
  { file: 'procession', kind: 'shot', title: 'Procession', note: 'Pilgrims wind over the hills to a chapel.' },
  { file: 'doorway', kind: 'method', title: 'Doorway', note: 'Keep clear: a wide crowd funnels through a door.' },
  { file: 'detour', kind: 'method', title: 'Detour', note: 'A route drawn through a building goes round it.' },
  { file: 'look-ahead', kind: 'method', title: 'Look-ahead', note: 'Four crowds swerve early round a dense middle.' },
  {
    file: 'contact',
    kind: 'method',
    title: 'Rush hour',
    note: 'Brush and bump: one crowd gives way, the other pushes through.',
  },
  { file: 'force', kind: 'method', title: 'Flock', note: 'Flow softly: spacing follows the drawn band.' },
  {
    file: 'ushers',
    kind: 'method',
    title: 'Closed exit',
    note: 'Ushers steer a forked crowd off an exit that closes.',
  },
  { file: 'marshals', kind: 'method', title: 'Crossing', note: 'Marshals pace the mouths of two crossing streams.' },
];

export const exampleText = ({ file }: Example): Promise<string> => files[`../../../assets/examples/${file}.json`]();

/** The URL of a 16:9 still through the example's camera. */
export const examplePicture = ({ file }: Example): string => pictures[`../../../assets/examples/${file}.jpg`];
