// The fields of a local address (RFC 4193, 3.1), drawn on its uncompressed text.
import type { LocalAddress } from '../../ula/index.js';
import { type Drawing, field } from './draw.js';

export function drawUla(details: LocalAddress): Drawing {
  const { address, prefixLength, prefix, lBit, globalId, subnetId, interfaceId } = details;
  const subnet = subnetId.toString(16).padStart(4, '0');
  const digits = `${lBit ? 'fd' : 'fc'}${globalId}${subnet}${interfaceId}`;
  const length = prefixLength === undefined ? '' : `/${prefixLength}`;
  const text = digits.replace(/.{4}(?!$)/g, '$&:') + length;
  const assigned = lBit ? 'is 1: assigned locally' : 'is 0: reserved';

  const fields = [
    field('prefix', `fc00::/7, and the L bit ${assigned}`, [0, 2]),
    field('global ID', `${globalId}: the site ${prefix}`, [2, 4], [5, 9], [10, 14]),
    field('subnet ID', `${subnetId} (0x${subnet})`, [15, 19]),
    field('interface ID', interfaceId, [20, 24], [25, 29], [30, 34], [35, 39]),
    ...(length ? [field('length', `the first ${prefixLength} bits count`, [40, text.length])] : []),
    field('in short', address + length),
    ...details.warnings.map(({ message }) => field('warning', message)),
  ];
  const isPrefix = (prefixLength ?? 128) < 128 && /^0+$/.test(interfaceId);
  return { title: `Local IPv6 ${isPrefix ? 'prefix' : 'address'}`, text, fields, details };
}
