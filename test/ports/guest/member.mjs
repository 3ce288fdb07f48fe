// A process or worker that makes UUIDs when group.mjs asks.
import { appendFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import * as idmint from 'idmint';

const send = (reply) => (parentPort ? parentPort.postMessage(reply) : process.send(reply));

function draw(file, count) {
  const makers = [idmint.v1, idmint.v6, idmint.v7];
  appendFileSync(file, Array.from({ length: count }, (_, i) => `${makers[i % 3]()}\n`).join(''));
}

const tasks = {
  status: idmint.status,
  pair: () => [idmint.v6(), idmint.v7()],
  draw,
  /** Answers once it is under way, and then spends nearly all its time in the addon. */
  drawForEver(file) {
    draw(file, 3000);
    setTimeout(() => {
      for (const spare = new Uint8Array(16 * 100_000); ; draw(file, 30)) idmint.fill(7, spare);
    });
  },
};

(parentPort ?? process).on('message', ([task, ...args]) => {
  try {
    send({ value: tasks[task](...args) });
  } catch (error) {
    send({ error: error.stack });
  }
});
