// The far end of children.ts: runs the functions that a test sends, on the built package.
import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import * as idmint from 'idmint';

const kit = {
  idmint,
  require: createRequire(import.meta.url),

  /** Calls the named functions in turn for strings, and returns `count` UUIDs as bytes. */
  draw(count, names = ['v1', 'v6', 'v7'], from = idmint) {
    const bytes = new Uint8Array(count * 16);
    const makers = names.map((name) => from[name]);
    for (let i = 0; i < count; i++) bytes.set(idmint.parse(makers[i % makers.length]()), i * 16);
    return bytes;
  },
};

const send = (reply) => (parentPort ? parentPort.postMessage(reply) : process.send(reply));

(parentPort ?? process).on('message', async ({ source, argument }) => {
  try {
    send({ value: await new Function(`return ${source}`)()(kit, argument) });
  } catch (error) {
    send({ error: { message: error.message, code: error.code } });
  }
});
