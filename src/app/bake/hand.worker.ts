import { type Orders, obey } from '../../take/threads.ts';

self.onmessage = ({ data }: MessageEvent<Orders>) => obey(data);
self.postMessage('ready');
