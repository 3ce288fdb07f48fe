// This file is CommonJS for its `require` and `__dirname`. Either may fail in a bundle, so
// neither is used outside the call.

/** Loads this package's addon, or throws. */
export function loadBinary(): unknown {
  const load = require('node-gyp-build');
  const root = `${__dirname}/../../../..`;
  const file: string = load.path(root);
  // In a bundle, the search starts from the wrong folder.
  if (!/idmint[^/\\]*$/.test(file)) throw new Error(`${file} belongs to another package`);
  if (isCutShort(require('node:fs').readFileSync(file))) throw new Error(`${file} is cut short`);
  return load(root);
}

/** The system's loader would kill the process over it. A 64-bit ELF file ends in its section table. */
function isCutShort(file: Buffer): boolean {
  if (file.length < 64 || file.toString('latin1', 0, 5) !== '\x7fELF\x02') return false;
  return file.readUIntLE(0x28, 6) + file.readUInt16LE(0x3a) * file.readUInt16LE(0x3c) > file.length;
}
