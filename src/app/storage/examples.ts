const files = import.meta.glob<string>('../../../assets/examples/*.json', { query: '?raw', import: 'default' });

export interface Example {
  file: string;
  title: string;
  note: string;
}

/** The first is what a newcomer sees. */
export const EXAMPLES: readonly Example[] = [
  { file: 'plaza', title: 'Plaza', note: 'Two drawn crowds, from parade to mob.' },
  { file: 'doorway', title: 'Doorway', note: 'Keep clear: a wide crowd funnels through a door.' },
  { file: 'detour', title: 'Detour', note: 'A route drawn through a building goes round it.' },
  { file: 'look-ahead', title: 'Look-ahead', note: 'Four crowds swerve early round a dense middle.' },
  { file: 'contact', title: 'Rush hour', note: 'Brush and bump: one crowd gives way, the other pushes through.' },
  { file: 'force', title: 'Flock', note: 'Flow softly: spacing follows the drawn band.' },
  { file: 'ushers', title: 'Closed exit', note: 'Ushers steer a forked crowd off an exit that closes.' },
  { file: 'marshals', title: 'Crossing', note: 'Marshals pace the mouths of two crossing streams.' },
];

export const exampleText = ({ file }: Example): Promise<string> => files[`../../../assets/examples/${file}.json`]();
