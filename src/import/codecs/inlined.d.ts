// The build puts these files into the chunk that imports them, so that they load alike in Node and in a browser.
declare module '*.wasm?url&inline' {
  const dataUrl: string;
  export default dataUrl;
}

declare module '*.js?raw' {
  const source: string;
  export default source;
}
