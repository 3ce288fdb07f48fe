// Unpacks gzip as it is read. Node's zlib streams only through an event loop, and the command
// blocks, so zlib runs on a thread of its own.
import type { MessagePort } from 'node:worker_threads';
import { CHUNK } from './bytes.js';

const MAGIC = Buffer.of(0x1f, 0x8b);

/** Deflate packs at most 1,032 bytes into one, so a piece of this size unpacks to at most 17 MB. */
const PIECE = 16_384;

/** A blocked command cannot hear that the thread has died. It gives up after this many seconds. */
const MOST_WAITS = 120;

interface Channel {
  port: MessagePort;
  /** Becomes 1 when an answer waits at the port. */
  answered: Int32Array;
  chunkSize: number;
}

interface Answer {
  chunks: Uint8Array[];
  error?: string;
}

/** The bytes of the input called `name`, unpacked if they are gzip. */
export function* unpacked(chunks: Generator<Buffer, void>, name: string): Generator<Buffer, void> {
  let head = chunks.next().value;
  if (!head) return;
  if (head.length === 1 && head[0] === MAGIC[0]) {
    head = Buffer.concat([Buffer.from(head), chunks.next().value ?? Buffer.alloc(0)]);
  }
  if (!head.subarray(0, 2).equals(MAGIC)) {
    yield head;
    return yield* chunks;
  }

  const ask = startThread();
  function* unpack(piece: Uint8Array | null): Generator<Buffer, void> {
    const { chunks, error } = ask(piece);
    for (const chunk of chunks) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (error) throw new Error(`${name} is damaged gzip: ${error}`);
  }
  for (; head; head = chunks.next().value) {
    for (let at = 0; at < head.length; at += PIECE) {
      yield* unpack(new Uint8Array(head.subarray(at, at + PIECE)));
    }
  }
  yield* unpack(null);
}

/** Returns a function that hands the thread a piece, or `null` for the end, and waits for it. */
function startThread(): (piece: Uint8Array | null) => Answer {
  const threads = process.getBuiltinModule('node:worker_threads');
  const { port1: port, port2 } = new threads.MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Channel = { port: port2, answered, chunkSize: CHUNK };
  const options = { eval: true, execArgv: [], workerData, transferList: [port2] };
  const code = `(${serve})(require('node:worker_threads').workerData, require('node:zlib'))`;
  new threads.Worker(code, options).unref();

  return (piece) => {
    Atomics.store(answered, 0, 0);
    port.postMessage(piece);
    for (let waits = 0; Atomics.load(answered, 0) === 0; waits++) {
      if (waits === MOST_WAITS) throw new Error('cannot unpack gzip here: pipe it through zcat');
      Atomics.wait(answered, 0, 0, 1000);
    }
    return threads.receiveMessageOnPort(port)?.message;
  };
}

/** The thread. It is started from its source text, so it can use nothing but its arguments. */
function serve({ port, answered, chunkSize }: Channel, zlib: typeof import('node:zlib')): void {
  const gunzip = zlib.createGunzip({ chunkSize });
  const chunks: Uint8Array[] = [];
  gunzip.on('data', (chunk) => chunks.push(new Uint8Array(chunk)));
  const ended = new Promise<void>((resolve) => gunzip.on('end', resolve));
  let settle = (_failure?: Error | null): void => {};
  gunzip.on('error', (failure) => settle(failure));

  port.on('message', async (piece: Uint8Array | null) => {
    const failure = await new Promise<Error | null | undefined>((resolve) => {
      settle = resolve;
      if (piece) gunzip.write(piece, resolve);
      else gunzip.end(() => ended.then(() => resolve(null)));
    });
    port.postMessage({ chunks: chunks.splice(0), error: failure?.message });
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
    if (!piece) port.close();
  });
}
