/** How much a view spends on its figures. */
export interface Effort {
  /** So many of the largest are posed exactly as an export poses them, up to 2,048. */
  mostExact: number;
  /** So many of the largest have a mesh, and the rest are specks. */
  mostMeshes: number;
  /** A live view cuts corners to keep up. A film can wait. */
  isLive: boolean;
}

export const LIVE: Effort = { mostExact: 120, mostMeshes: 20_000, isLive: true };
export const FILM: Effort = { mostExact: 1024, mostMeshes: Infinity, isLive: false };
/** Without a graphics card, thousands of meshes hold the whole page up for seconds. */
const IN_SOFTWARE: Effort = { ...LIVE, mostMeshes: 400 };

export function liveEffortOf(gl: WebGLRenderingContext | WebGL2RenderingContext): Effort {
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(name) ? IN_SOFTWARE : LIVE;
}
