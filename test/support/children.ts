// Real processes and worker threads that run a test's functions. A function travels as its source
// text, so it sees only its two parameters: the kit of child-main.js, and one argument.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

const MAIN = fileURLToPath(new URL('child-main.js', import.meta.url));

function remote(channel, send) {
  const run = (task, argument = undefined) =>
    new Promise<ReturnType<typeof JSON.parse>>((resolve, reject) => {
      const died = (code, signal) => reject(new Error(`The child ended with ${signal ?? code}`));
      channel.once('exit', died).once('message', ({ value, error }) => {
        channel.off('exit', died);
        if (error) reject(Object.assign(new Error(error.message), { code: error.code }));
        else resolve(value);
      });
      send({ source: String(task), argument });
    });
  return {
    run,
    status: () => run(({ idmint }) => idmint.status()),
    call: (name) => run(({ idmint }, name) => idmint[name](), name),
    draw: (count, names = undefined) =>
      run(({ draw }, request) => draw(...request), [count, names]),
  };
}

/** A killed process leaves libfaketime's semaphore behind, which fails the next one with its PID. */
function ownSharedMemory(library) {
  const script = 'mount -t tmpfs none /dev/shm; LD_PRELOAD=$0 exec "$@"';
  return ['unshare', '--mount', 'sh', '-ec', script, library];
}

/** `wrap` is a command, such as `unshare`, that ends by running the rest of its arguments. */
export function startProcess(env = {}, { wrap = [], flags = [] } = {}) {
  const isolate = env.LD_PRELOAD?.includes('faketime') ? ownSharedMemory(env.LD_PRELOAD) : [];
  const [command, ...args] = [...isolate, ...wrap, process.execPath, ...flags, MAIN];
  const child = spawn(command, args, {
    env: { ...process.env, ...env, ...(isolate.length > 0 && { LD_PRELOAD: '' }) },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  onTestFinished(kill);
  return { ...remote(child, (message) => child.send(message)), child, kill };
}

export function startWorker(env = {}) {
  const worker = new Worker(MAIN, { env: { ...process.env, ...env }, execArgv: [] });
  onTestFinished(() => worker.terminate());
  return remote(worker, (message) => worker.postMessage(message));
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
