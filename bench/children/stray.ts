// Makes v1 for a second, and prints how far timestamps strayed from their calls, as libuuid.c does.
import { createGenerator, inspect } from 'idmint';
import { now } from '#engine';

const { v1 } = createGenerator({ node: 'hardware' });
const nowTicks = (): bigint => now() / 100n + 122_192_928_000_000_000n;

let [behind, ahead] = [0, 0];
for (const end = Date.now() + 1000; Date.now() < end; ) {
  for (let i = 0; i < 1000; i++) v1(); // Keeps the blocks as large as a busy caller's.
  const before = nowTicks();
  const uuid = v1();
  const after = nowTicks();
  const { ticks = 0n } = inspect(uuid);
  behind = Math.max(behind, Number(before - ticks));
  ahead = Math.max(ahead, Number(ticks - after));
}
console.log(JSON.stringify({ behindMs: behind / 1e4, aheadMs: ahead / 1e4 }));
