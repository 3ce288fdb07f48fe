// Runs in the guest of restore.test.ts. It uses every source of random identifiers once, waits to
// be saved and restored, and then prints the random part of 50 more from each.
const { randomUUID } = require('node:crypto');
const { readSync } = require('node:fs');

const msecs = 1_645_557_742_000;
const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** `use` gets a new load of the entry point, so that no other source notices the restore for it. */
function from(entry, use) {
  for (const file of Object.keys(require.cache)) delete require.cache[file];
  const loaded = require(entry);
  return () => use(loaded);
}

function filled({ fill }, version) {
  const bytes = new Uint8Array(64);
  fill(version, bytes);
  return hex(bytes.subarray(10, 16));
}

let backfill;

const sources = {
  'crypto.randomUUID': randomUUID,
  v4: from('idmint', ({ v4 }) => v4()),
  'v4 into a buffer': from('idmint', ({ v4 }) => hex(v4(undefined, new Uint8Array(16)))),
  'v4 by fill': from('idmint', (idmint) => filled(idmint, 4)),
  v7: from('idmint', ({ v7 }) => v7().slice(-12)),
  'v7 by fill': from('idmint', (idmint) => filled(idmint, 7)),
  'v7 of a generator': from('idmint', (idmint) => idmint.createGenerator().v7().slice(-12)),
  'v7 with msecs': from('idmint', ({ v7 }) => v7({ msecs })),
  'v1 with msecs': from('idmint', ({ v1 }) => v1({ msecs })),
  'v6 with msecs': from('idmint', ({ v6 }) => v6({ msecs })),
  backfill: from('idmint', ({ createBackfill }) => {
    backfill ??= createBackfill();
    return backfill(msecs);
  }),
  ULID: from('idmint/ulid', ({ generate }) => generate().slice(-10)),
  TypeID: from('idmint/typeid', ({ generate }) => generate('user').slice(-10)),
  OID: from('idmint/oid', ({ generate }) => generate()),
  'OID under a root': from('idmint/oid', ({ generate }) => generate({ root: '2.999' })),
  // The time is given, or it alone would tell the copies apart.
  'hashed ULA': from('idmint/ula', ({ generate }) => generate({ ntpTime: 1n }).prefix),
  'random ULA': from('idmint/ula', ({ generate }) => generate({ method: 'random' }).prefix),
  'key identifier': from('idmint/so-guid', ({ generate }) => hex(generate())),
};

for (const draw of Object.values(sources)) draw();
console.log('ready');
readSync(0, Buffer.alloc(16));

const drawn = Object.entries(sources).map(([name, draw]) => [
  name,
  Array.from({ length: 50 }, () => draw()),
]);
console.log(`drawn ${JSON.stringify(Object.fromEntries(drawn))}`);
readSync(0, Buffer.alloc(16)); // To end now would stop the machine before all is printed.
