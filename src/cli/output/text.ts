// Text for people and for programs. Nothing from the input may steer a terminal.

/** Controls, and the invisible characters that reorder or hide text. */
const UNSAFE = /[\p{C}\p{Zl}\p{Zp}]/gu;

/** Writes unsafe characters as `\u001b`, which is also how JSON does. */
export function escaped(text: string): string {
  const toEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNSAFE, (character) => character.split('').map(toEscape).join(''));
}

/** JSON on one line. A `bigint` becomes a string of digits, and bytes become hex. */
export function toJson(value: unknown): string {
  const plain = (_: string, item: unknown) => {
    if (item instanceof Uint8Array) return toHex(item);
    return typeof item === 'bigint' ? String(item) : item;
  };
  return escaped(JSON.stringify(value, plain));
}

export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex');
}

/** The bytes that `text` encodes, if it is whole pairs of hex digits. */
export function fromHex(text: string): Uint8Array | undefined {
  return /^(?:[\da-f]{2})*$/i.test(text) ? Buffer.from(text, 'hex') : undefined;
}

/** `1,234,567`, whatever the locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 row`, or `1,234 rows`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b and c`. */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Labels and values in two columns. A row without a value is left out. */
export function columns(rows: [label: string, value: string | undefined][]): string {
  const shown = rows.filter((row): row is [string, string] => row[1] !== undefined);
  const width = Math.max(...shown.map(([label]) => label.length));
  return shown.map(([label, value]) => `${label.padEnd(width)}  ${escaped(value)}`).join('\n');
}

/** A time in ISO 8601, with all seven decimals if it has any `ticks` of 100 ns past `ms`. */
export function toIso({ ms, ticks }: { ms: number; ticks: number }): string {
  const fraction = ticks === 0 ? '' : String(ticks).padStart(4, '0');
  return new Date(ms).toISOString().replace('Z', `${fraction}Z`);
}
