/** An error with a stable `code`, which programs may test. Messages may change. */
export type Coded<E extends Error> = E & { code: string };

/** Gives `error` its stable code. */
export function coded<E extends Error>(code: `IDMINT_${string}`, error: E): Coded<E> {
  return Object.assign(error, { code });
}

/** The argument `name` is the wrong kind of thing. */
export function wrongType(name: string, expected: string, got: unknown): Coded<TypeError> {
  return coded('IDMINT_INVALID_ARGUMENT', new TypeError(complaint(name, expected, got)));
}

/** The argument `name` is the right kind of thing, but too large, too small or too short. */
export function outOfRange(name: string, expected: string, got: unknown): Coded<RangeError> {
  return coded('IDMINT_OUT_OF_RANGE', new RangeError(complaint(name, expected, got)));
}

/** What a generator's functions do after `close()`. */
export function throwClosed(): never {
  throw coded('IDMINT_CLOSED', new Error('This generator has been closed'));
}

function complaint(name: string, expected: string, got: unknown): string {
  return `${name}: expected ${expected}, got ${describe(got)}`;
}

/** Names a value for a message: short, on one line, and without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'bigint')
    return BigInt.asIntN(160, value) === value ? `${value}n` : 'a huge bigint';
  if (typeof value !== 'object' || value === null) return String(value);
  if (isBytes(value)) return value.length === 1 ? '1 byte' : `${value.length} bytes`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return Object.prototype.toString.call(value);
}

/** The first line of what was thrown, to stand in a message of ours. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error).split('\n')[0];
}

/** Quotes the start of `text`, with control and invisible characters escaped. */
export function quote(text: string, limit = 48): string {
  const quoted = JSON.stringify(text.slice(0, limit)).replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return text.length > limit ? `${quoted}... (${text.length} characters)` : quoted;
}

/** True for a `Uint8Array` or `Buffer`, also one from another realm, such as a jest sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

/** True for a `Date`, also one from another realm. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** Refuses anything but an object with only the given names: a mistyped option must not pass. */
export function checkOptions(options: unknown, names: readonly string[]): void {
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw wrongType('options', 'an object', options);
  }
  const unknown = Object.keys(options as object).find((name) => !names.includes(name));
  if (unknown !== undefined) throw wrongType('options', `only ${names.join(', ')}`, unknown);
}
