import { V1, V6, V7 } from '../../engine/series.js';
import { WIDTH } from '../../engine/text.js';
import type { Engine, Format, Generator } from '../../engine/types.js';
import { checkOptions, isBytes, outOfRange, wrongType } from '../../errors.js';

/** The options of `fill`. */
export interface FillOptions {
  /** `'bytes'`, the default, takes 16 bytes a UUID. `'text'` takes 36 characters and a newline. */
  format?: Format;
}

export interface Fill {
  /**
   * Returns how many new UUIDs it has written into `bytes`, which is as many as fit. Bytes left
   * over at the end stay as they are.
   * @throws `IDMINT_OUT_OF_RANGE` if not one fits, and `IDMINT_INVALID_ARGUMENT`.
   */
  (version: 1 | 4 | 6 | 7, bytes: Uint8Array, options?: FillOptions): number;
}

const SERIES = { 1: V1, 6: V6, 7: V7 } as const;

export function bindFill(generator: () => Generator, writeV4: Engine['writeV4']): Fill {
  return (version, bytes, options = {}) => {
    if (version !== 1 && version !== 4 && version !== 6 && version !== 7) {
      throw wrongType('version', '1, 4, 6 or 7', version);
    }
    if (!isBytes(bytes)) throw wrongType('bytes', 'a Uint8Array', bytes);
    checkOptions(options, ['format']);
    const { format = 'bytes' } = options;
    if (format !== 'bytes' && format !== 'text') {
      throw wrongType('format', '"bytes" or "text"', format);
    }
    const count = Math.floor(bytes.length / WIDTH[format]);
    if (count === 0) {
      throw outOfRange('bytes', `an attached buffer of at least ${WIDTH[format]} bytes`, bytes);
    }

    const opened = generator(); // Throws for a closed generator, whatever the version.
    if (version === 4) (opened.writeV4 ?? writeV4)(bytes, 0, count, format);
    else opened.write(SERIES[version], bytes, 0, count, format);
    return count;
  };
}
