import { type Baked, type BakedState, useBaked } from './baked.ts';
import { usePlayback } from './playback.ts';
import { useWorkspace } from './workspace.ts';

// The views show people at the playhead's frame or not at all, and never at another frame.

/** As much as there is of the scene's take, and the take that was in view when its bake began. */
let latest: Baked | undefined;
let earlier: Baked | undefined;

const hasPlayhead = (baked: Baked | undefined): boolean =>
  !!baked && Math.floor(usePlayback.getState().frame) < baked.take.frameCount;

function lagging(): BakedState['lagging'] {
  if (latest && (latest.take.recording.complete || hasPlayhead(latest))) return undefined;
  return hasPlayhead(earlier) ? 'earlier take' : (latest ?? earlier) && 'nobody';
}

function chosen(): Pick<BakedState, 'baked' | 'shown' | 'lagging'> {
  const lag = lagging();
  if (!lag) earlier = undefined;
  const baked = lag === 'earlier take' ? earlier : (latest ?? earlier);
  const { soloCrowds } = useWorkspace.getState();
  if (!baked || (lag !== 'nobody' && soloCrowds.length === 0)) return { baked, shown: baked, lagging: lag };
  const tracks = lag === 'nobody' ? [] : baked.take.tracks.filter((track) => soloCrowds.includes(track.crowd));
  return { baked, shown: { scene: baked.scene, take: { ...baked.take, tracks } }, lagging: lag };
}

/** There is no take of the scene as it now stands. With `keeps`, the one in view stays until another reaches the playhead. */
export function awaitTake(status: BakedState['status'], keeps: boolean, failure?: string): void {
  earlier = keeps ? useBaked.getState().baked : undefined;
  latest = undefined;
  useBaked.setState({ ...chosen(), status, progress: 0, failure });
}

export function showTake(baked: Baked, progress: number): void {
  const { frameCount, recording } = baked.take;
  latest = baked;
  useBaked.setState({ ...chosen(), status: recording.complete ? 'done' : 'baking', progress });
  if (recording.complete && !hasPlayhead(baked)) usePlayback.setState({ frame: frameCount - 1 });
}

usePlayback.subscribe(() => lagging() !== useBaked.getState().lagging && useBaked.setState(chosen()));
useWorkspace.subscribe(({ soloCrowds }, before) => soloCrowds !== before.soloCrowds && useBaked.setState(chosen()));
