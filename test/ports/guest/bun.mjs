// What only Bun needs to get through. Each function reports, and ../bun.test.ts judges.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import * as idmint from 'idmint';
import * as typeid from 'idmint/typeid';
import * as ulid from 'idmint/ulid';

const times = (count, make) => Array.from({ length: count }, make);

/** The `ordered` UUIDs should rise. */
function judge(ordered, others = []) {
  const all = [...ordered, ...others];
  return {
    invalid: all.filter((uuid) => !idmint.validate(uuid)).length,
    duplicates: all.length - new Set(all).size,
    outOfOrder: ordered.filter((uuid, i) => uuid <= ordered[i - 1]).length,
  };
}

/** Has bun:ffi count the calls of each function that it links from now on. */
function countDirectCalls() {
  const counts = {};
  const real = process.getBuiltinModule;
  function linkSymbols(wanted) {
    const library = real('bun:ffi').linkSymbols(wanted);
    const counting = (name) => (state, out) => {
      counts[name] = (counts[name] ?? 0) + 1;
      return library.symbols[name](state, out);
    };
    return { symbols: Object.fromEntries(Object.keys(wanted).map((n) => [n, counting(n)])) };
  }
  process.getBuiltinModule = (name) => (name === 'bun:ffi' ? { linkSymbols } : real(name));
  return counts;
}

/** Enough to empty the pool several times. */
export function mixed() {
  const direct = countDirectCalls();
  const asBytes = (make) => idmint.stringify(make(undefined, new Uint8Array(16)));
  const v7 = times(20_000, () => [
    idmint.v7(),
    asBytes(idmint.v7),
    ulid.parse(ulid.generate()).uuid,
    typeid.parse(typeid.generate('user'), { prefix: 'user' }).uuid,
  ]);
  const others = times(20_000, () => [idmint.v1(), idmint.v4(), asBytes(idmint.v4), idmint.v6()]);
  return { ...judge(v7.flat(), others.flat()), direct, reason: idmint.status().reason };
}

export async function closedAndCollected() {
  const { v7 } = idmint.createGenerator(); // Nothing else of it is kept.
  const [uuids, codes] = [[], new Set()];
  for (let round = 0; round < 200; round++) {
    const brief = idmint.createGenerator();
    uuids.push(...times(100, () => [brief.v7(), v7()]).flat());
    brief.close();
    try {
      codes.add(brief.v7());
    } catch (error) {
      codes.add(error.code);
    }
    globalThis.Bun.gc(true);
    await new Promise(setImmediate); // Finalizers run from the event loop.
  }
  return { ...judge(uuids), codes: [...codes] };
}

export async function terminated() {
  const uuids = [];
  for (let round = 0; round < 40; round++) {
    const worker = new Worker(new URL(import.meta.url));
    const [theirs] = await once(worker, 'message');
    uuids.push(...theirs, ...times(1000, () => idmint.v7()));
    await worker.terminate();
  }
  return judge(uuids);
}

if (!isMainThread) {
  parentPort.postMessage(times(1000, () => idmint.v7()));
  for (const generator = idmint.createGenerator(); idmint.v4() && generator.v7(); );
}
