import { type Orders, obey } from '../../take/threads.ts';
import { holdLock } from './sign-of-life.ts';

self.onmessage = ({ data }: MessageEvent<Orders>) => obey(data);
holdLock().then((lock) => self.postMessage(lock));
