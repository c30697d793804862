// The parser and the generator alone leave out the tables of every CSS property, but their entries come without types.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}

declare module 'css-tree/generator' {
  export { generate as default } from 'css-tree';
}
