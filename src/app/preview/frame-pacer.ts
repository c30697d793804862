/** Milliseconds. A frame that takes longer comes from a software renderer, or an overloaded one. */
const SLOW_FRAME = 45;

/**
 * Draws on demand, and never while the last frame is still on the graphics card. A slow renderer rests between frames
 * and waits for the pen, so that it cannot make drawing lag.
 */
export class FramePacer {
  private wanted = false;
  private request = 0;
  private fence: WebGLSync | null = null;
  private startedAt = 0;
  private cost = 0;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly draw: () => void,
    private readonly penNeedsTime: () => boolean,
  ) {}

  invalidate(): void {
    this.wanted = true;
    this.request ||= requestAnimationFrame(() => this.tick());
  }

  stop(): void {
    cancelAnimationFrame(this.request);
    this.request = -1;
  }

  private tick(): void {
    const { gl } = this;
    if (gl.isContextLost()) return;
    const elapsed = performance.now() - this.startedAt;
    if (this.fence && gl.getSyncParameter(this.fence, gl.SYNC_STATUS) === gl.SIGNALED) {
      gl.deleteSync(this.fence);
      this.fence = null;
      // The cap keeps one stall, such as a hidden tab or a shader's compilation, from causing a long rest.
      this.cost = Math.min(elapsed, 2 * this.cost + SLOW_FRAME / 2);
    }
    const resting = this.cost > SLOW_FRAME && (elapsed < 1.5 * this.cost || this.penNeedsTime());
    if (this.wanted && !this.fence && !resting) {
      this.wanted = false;
      this.startedAt = performance.now();
      this.draw();
      this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
      gl.flush();
    }
    this.request = this.wanted || this.fence ? requestAnimationFrame(() => this.tick()) : 0;
  }
}
