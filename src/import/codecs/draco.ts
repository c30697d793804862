/// <reference path="./inlined.d.ts" />
import wasm from 'three/addons/libs/draco/gltf/draco_decoder.wasm?url&inline';
import script from 'three/addons/libs/draco/gltf/draco_wasm_wrapper.js?raw';
import { once, startScript } from './emscripten.ts';

export const dracoDecoder = once(() => startScript<object>(script, 'DracoDecoderModule', wasm));
