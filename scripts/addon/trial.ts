// Puts a new addon through its paces. A fault in it may end the process, so this runs in its own.
// Usage: trial.ts FILE STATE_FOLDER
import { equal, match, ok } from 'node:assert/strict';
import { createRequire } from 'node:module';
import { nativeEngine } from '../../src/engine/native/index.js';

const [file, stateDir] = process.argv.slice(2);
const engine = nativeEngine(createRequire(import.meta.url)(file));

// RFC 9562, A.2 and A.4.
const dns = Buffer.from('6ba7b8109dad11d180b400c04fd430c8', 'hex');
equal(engine.v3('www.example.com', dns), '5df41881-3aed-3515-88a7-2f4a814cf09e');
equal(engine.v5('www.example.com', dns), '2ed6657d-e927-568b-95e1-2665a8aea6a2');
match(engine.v4(), /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
engine.hardwareAddress();

// A given node takes both state files. A host that refuses them is no fault of the addon's.
const node = Uint8Array.of(0x9f, 0x6b, 0xde, 0xce, 0xd8, 0x46);
const ids = engine.open({ node, stateDir, order: 'machine', shared: undefined, clock: undefined });
match(ids.v1(), /-9f6bdeced846$/);
const [v6, v7] = [ids.v6(), ids.v7()];
ok(v6 < ids.v6() && v7 < ids.v7(), 'the UUIDs are out of order');
const ms = Number.parseInt(v7.replace('-', '').slice(0, 12), 16);
ok(Math.abs(ms - Date.now()) < 60_000, 'a v7 has the wrong time');
ids.close();
