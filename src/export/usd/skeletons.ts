import type { Character, Performer } from '../../character/character.ts';
import { dressOf } from '../../character/dress.ts';
import { reduceKeys } from '../../take/keys.ts';
import { firstNumber } from '../../take/numbering.ts';
import type { Track } from '../../take/take.ts';
import { castOf, performerOf } from '../cast.ts';
import { clipKeys } from '../clip-keys.ts';
import { heroesOf } from '../heroes.ts';
import type { Chunk, ExportJob } from '../job.ts';
import { keysPerFrame } from '../key-density.ts';
import { PictureFiles } from '../picture-files.ts';
import { tidy } from '../tidy.ts';
import { cameraPrim } from './cameras.ts';
import { BINDS_SKELETON, CAST, Cast, SKELETON } from './cast.ts';
import { identity, layerChunks, layerHeader, movement, numbered } from './layer.ts';
import { MATERIALS, Materials } from './materials.ts';
import { movingPaths, POSE_ATTRIBUTES, poseSamples } from './poses.ts';
import { Reel } from './reel.ts';
import { nested, prim, primNames, ROOT, tuple } from './text.ts';

const [CLIPS_FILE, MANIFEST_FILE] = ['clips.usda', 'manifest.usda'];
const CAMERAS = 'Cameras';

/** A stage of walking UsdSkel characters: a layer, and the files that it needs in a folder beside it. */
export class SkeletonStage {
  private readonly pictures = new PictureFiles();
  private readonly materials: Materials;
  private readonly cast: Cast;
  private readonly reels = new Map<Character, { reel: Reel; name: string }>();
  private readonly reelName = primNames();
  private readonly folder: string;
  private readonly heroes: ReadonlySet<Track>;

  constructor(
    private readonly job: ExportJob,
    folder: string,
  ) {
    this.folder = `./${folder}`;
    this.heroes = heroesOf(job);
    this.materials = new Materials(this.folder, this.pictures);
    this.cast = new Cast(this.materials);
  }

  layer(onProgress = this.job.onProgress): Iterable<string> {
    const characterOf = castOf(this.job);
    return layerChunks(
      { ...this.job, onProgress },
      {
        reserved: [CAST, MATERIALS, CAMERAS],
        agent: (track, name, path) => nested(this.person(track, characterOf(track), name, path), 2),
        after: () => this.shared(),
      },
    );
  }

  /** Call once the layer has been made: they hold only what it uses. */
  files(): Map<string, Chunk> {
    const layerOf = (attributes: (reel: Reel) => string[]): string => {
      const prims = [...this.reels.values()].map(({ reel, name }) =>
        prim(`def SkelAnimation "${name}"`, [], attributes(reel)),
      );
      return `${layerHeader(this.job.take.fps, [])}${prim('def Scope "Crowdsketch"', [], prims)}\n`;
    };
    const files = new Map<string, Chunk>(this.pictures.files());
    if (this.reels.size === 0) return files;
    files.set(
      CLIPS_FILE,
      layerOf((reel) => reel.samples()),
    );
    return files.set(
      MANIFEST_FILE,
      layerOf(({ character }) => movingPaths(character).map((path) => POSE_ATTRIBUTES[path])),
    );
  }

  private *shared(): Generator<string> {
    const cameraName = primNames();
    const cameras = this.job.scene.cameras.map((camera) => cameraPrim(this.job, camera, cameraName(camera.name)));
    const scopes = {
      [`def Scope "${CAMERAS}"`]: cameras,
      [`def Scope "${MATERIALS}"`]: this.materials.prims,
      [`class Scope "${CAST}"`]: this.cast.prims,
    };
    for (const [head, prims] of Object.entries(scopes)) {
      if (prims.length === 0) continue;
      yield `\n    ${head}\n    {\n`;
      for (const text of prims) yield nested(text, 2);
      yield '    }\n';
    }
  }

  private ownPoses(track: Track, character: Character, performer: Performer): string[] {
    const density = keysPerFrame(this.job.take, track);
    const frames = Array.from(
      { length: (track.last - track.first) * density + 1 },
      (_, key) => track.first + key / density,
    );
    const poses = frames.map((frame) => {
      const pose = character.rig.rest.slice();
      performer.pose(frame, pose);
      return pose;
    });
    return poseSamples(
      character,
      frames.map((frame) => tidy(frame + firstNumber(this.job.scene, this.job.take))),
      poses,
    );
  }

  private clips(character: Character, times: (reel: Reel) => string): string {
    const known = this.reels.get(character) ?? { reel: new Reel(character), name: this.reelName(character.name) };
    this.reels.set(character, known);
    const fields = [
      `asset[] assetPaths = [@${this.folder}/${CLIPS_FILE}@]`,
      `asset manifestAssetPath = @${this.folder}/${MANIFEST_FILE}@`,
      `string primPath = "${ROOT}/${known.name}"`,
      'double2[] active = [(0, 0)]',
      `double2[] times = ${times(known.reel)}`,
    ];
    return `clips = { dictionary default = {\n${fields.join('\n')}\n} }`;
  }

  private person(track: Track, character: Character, name: string, path: string): string {
    const { scene, take, tolerance, instancing = true } = this.job;
    const performer = performerOf(this.job, track, character);
    const shared = this.heroes.has(track) ? undefined : clipKeys(take, track, character, performer, tolerance);
    const still = `prepend references = <${this.cast.animationOf(character)}>`;
    const animation = shared
      ? prim(
          'def SkelAnimation "Motion"',
          [still, this.clips(character, (reel) => reel.timesOf(numbered(this.job, shared)))],
          [],
        )
      : prim('def SkelAnimation "Motion"', [still], this.ownPoses(track, character, performer));
    const isInstance = instancing && shared !== undefined;
    const source = `rel skel:animationSource = <${path}/Motion>`;
    const size = Number((track.height / character.height).toPrecision(6));
    const body = prim(
      'def SkelRoot "Body"',
      [
        BINDS_SKELETON,
        `prepend references = <${this.cast.outfitOf(character, dressOf(scene, track, character))}>`,
        ...(isInstance ? ['instanceable = true'] : []),
      ],
      [
        `float3 xformOp:scale = ${tuple([size, size, size])}`,
        'uniform token[] xformOpOrder = ["xformOp:scale"]',
        isInstance ? source : prim(`over "${SKELETON}"`, [], [source]),
      ],
    );
    const keys = shared ?? reduceKeys(take, track, 0);
    return prim(`def Xform "${name}"`, [], [...identity(track), ...movement(this.job, track, keys), animation, body]);
  }
}
