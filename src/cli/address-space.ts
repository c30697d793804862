import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** With this, a WebAssembly memory takes no more address space than it holds, and is a little slower. */
const FLAG = '--disable-wasm-trap-handler';

/** Render farms often limit address space to less than the gigabytes that Node reserves for each such memory. */
export function lacksAddressSpace(): boolean {
  if (process.execArgv.includes(FLAG)) return false;
  try {
    // A bake may need a private one and a shared one, and a decoder its own.
    Array.from({ length: 3 }, () => new WebAssembly.Memory({ initial: 1 }));
    return false;
  } catch {
    return true;
  }
}

/** Runs the same command again with the flag, and gives its exit code. */
export async function runSparingly(): Promise<number> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code] = await once(child, 'exit');
  return code ?? 1;
}
