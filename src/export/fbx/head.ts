import type { ExportJob } from '../job.ts';
import { spanOf } from './animation.ts';
import { CREATION_TIME, double, type FbxRecord, FILE_ID } from './binary.ts';
import { choice, properties, property, SCENE_ROOT } from './objects.ts';

const CREATOR: FbxRecord = ['Creator', ['Crowdsketch']];
/** FBX's number for each usual frame rate, and for any other. */
const TIME_MODES = {
  120: 1,
  100: 2,
  60: 3,
  50: 4,
  48: 5,
  30: 6,
  29.97: 9,
  25: 10,
  24: 11,
  23.976: 13,
  96: 15,
  72: 16,
  59.94: 17,
};
const CUSTOM_RATE = 14;
/** Y is up, and the axes are right-handed. */
const AXES = {
  UpAxis: 1,
  UpAxisSign: 1,
  FrontAxis: 2,
  FrontAxisSign: 1,
  CoordAxis: 0,
  CoordAxisSign: 1,
  OriginalUpAxis: 1,
  OriginalUpAxisSign: 1,
};
const STAMP = { Version: 1000, Year: 1970, Month: 1, Day: 1, Hour: 10, Minute: 0, Second: 0, Millisecond: 0 };

function settings(job: ExportJob): FbxRecord {
  const [{ fps }, [start, stop]] = [job.take, spanOf(job)];
  const mode = Object.entries(TIME_MODES).find(([rate]) => Math.abs(Number(rate) - fps) < 1e-3)?.[1] ?? CUSTOM_RATE;
  return properties(
    ...Object.entries(AXES).map(([name, value]) => property(name, 'int', 'Integer', '', value)),
    ...['UnitScaleFactor', 'OriginalUnitScaleFactor'].map((name) => property(name, 'double', 'Number', '', double(1))),
    choice('TimeMode', mode),
    property('TimeSpanStart', 'KTime', 'Time', '', start),
    property('TimeSpanStop', 'KTime', 'Time', '', stop),
    property('CustomFrameRate', 'double', 'Number', '', double(fps)),
  );
}

/** The records before the objects, of which there are so many of each kind. */
export function headRecords(job: ExportJob, counts: ReadonlyMap<string, number>): FbxRecord[] {
  const kinds: [string, number][] = [['GlobalSettings', 1], ...counts];
  const stamp = Object.entries(STAMP).map(([name, value]): FbxRecord => [name, [value]]);
  const defined = kinds.map(([kind, count]): FbxRecord => ['ObjectType', [kind], [['Count', [count]]]]);
  return [
    [
      'FBXHeaderExtension',
      [],
      [
        ['FBXHeaderVersion', [1003]],
        ['FBXVersion', [7400]],
        ['EncryptionType', [0]],
        ['CreationTimeStamp', [], stamp],
        CREATOR,
      ],
    ],
    ['FileId', [FILE_ID]],
    ['CreationTime', [CREATION_TIME]],
    CREATOR,
    ['GlobalSettings', [], [['Version', [1000]], settings(job)]],
    [
      'Documents',
      [],
      [
        ['Count', [1]],
        ['Document', [1000n, 'Scene', 'Scene'], [['RootNode', [SCENE_ROOT]]]],
      ],
    ],
    ['References', [], []],
    [
      'Definitions',
      [],
      [['Version', [100]], ['Count', [kinds.reduce((sum, [, count]) => sum + count, 0)]], ...defined],
    ],
  ];
}
