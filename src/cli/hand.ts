// A worker thread of the command: it takes part in the bake, and then in writing the keyframes.
import { parentPort } from 'node:worker_threads';
import { type Orders, obey } from '../take/threads.ts';
import { type WritingOrders, writeShare } from './shared-writing.ts';

parentPort?.on('message', (orders: Orders | WritingOrders) => ('worlds' in orders ? obey(orders) : writeShare(orders)));
