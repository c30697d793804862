import { type RefObject, useEffect, useState } from 'react';
import { LivePreview } from './live-preview.ts';

/** Milliseconds before the first new try after a lost context; each further loss doubles it. */
const RECOVERY_DELAY = 300;
const MOST_FAILED_TRIES = 5;

const NO_WEBGL =
  'The 3D view needs WebGL 2, which this browser has turned off or lacks. The plan still works, and so does every export but the playblast.';
const LOST = 'The graphics card dropped the 3D view. Bringing it back; the scene is safe.';

/** A preview inside `host`, made anew whenever its WebGL context is lost; or a line on why there is none. */
export function useLivePreview(host: RefObject<HTMLElement | null>): { preview?: LivePreview; trouble?: string } {
  const [state, setState] = useState<{ preview?: LivePreview; trouble?: string }>({});
  useEffect(() => {
    let preview: LivePreview | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let losses = 0;

    function stop(): void {
      const canvas = preview?.world.renderer.domElement;
      canvas?.removeEventListener('webglcontextlost', recover);
      canvas?.remove();
      preview?.dispose();
      preview = undefined;
      clearTimeout(timer);
    }

    function recover(): void {
      stop();
      setState({ trouble: LOST });
      timer = setTimeout(start, RECOVERY_DELAY * 2 ** Math.min(losses++, MOST_FAILED_TRIES));
    }

    function start(): void {
      try {
        preview = new LivePreview();
      } catch {
        if (losses > 0 && losses < MOST_FAILED_TRIES) recover();
        else setState({ trouble: NO_WEBGL });
        return;
      }
      const canvas = preview.world.renderer.domElement;
      canvas.addEventListener('webglcontextlost', recover);
      host.current?.append(canvas);
      setState({ preview });
    }

    start();
    return stop;
  }, [host]);
  return state;
}
