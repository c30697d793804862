// Three ships this module without types.
declare module 'three/addons/libs/meshopt_simplifier.module.js' {
  export const MeshoptSimplifier: {
    ready: Promise<void>;
    generatePositionRemap(positions: Float32Array, stride: number): Uint32Array;
    simplifyWithAttributes(
      indices: Uint32Array,
      positions: Float32Array,
      stride: number,
      attributes: Float32Array,
      attributeStride: number,
      attributeWeights: number[],
      locks: Uint8Array | null,
      targetIndexCount: number,
      targetError: number,
      flags: string[],
    ): [indices: Uint32Array, error: number];
  };
}
