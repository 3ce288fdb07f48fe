// The settings that the environment gives where a caller gives none.
import { wrongType } from '../errors.js';
import { readAddress } from './address.js';
import { environment } from './host.js';
import type { Settings } from './types.js';

/** Those of the generator behind the top-level functions. */
export function defaultSettings(): Settings {
  return { node: defaultNode(), order: 'machine', stateDir: toStateDir() };
}

export function toStateDir(path: unknown = environment('IDMINT_STATE_DIR')): string | undefined {
  if (path === undefined || (typeof path === 'string' && /^[^\0]+$/.test(path))) return path;
  throw wrongType('stateDir', 'the path of a folder', path);
}

export function defaultNode(): Settings['node'] {
  return toNode('IDMINT_NODE', environment('IDMINT_NODE') ?? 'auto');
}

export function toNode(name: string, node: unknown): Settings['node'] {
  if (node === 'auto' || node === 'hardware' || node === 'random') return node;
  const address = readAddress(node, [6]);
  if (address) return address;
  throw wrongType(name, '"auto", "hardware", "random" or an address like aa:bb:cc:dd:ee:ff', node);
}
