import { fromBase64 } from '../../scene/base64.ts';

/** Calls `make` the first time only. */
export function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

/** The options with which an Emscripten module starts from an inlined .wasm, fetches nothing and prints nothing. */
export const startingFrom = (dataUrl: string) => ({
  wasmBinary: fromBase64(dataUrl.slice(dataUrl.indexOf(',') + 1), 'a decoder'),
  locateFile: (name: string): string => name,
  print: (): void => undefined,
  printErr: (): void => undefined,
});

/** Three ships its decoders as scripts that export nothing. With `process` hidden, they ask Node for nothing either. */
export const startScript = <Module>(script: string, factory: string, wasm: string): Promise<Module> =>
  new Function('process', 'module', 'exports', `${script}\nreturn ${factory};`)()(startingFrom(wasm));
