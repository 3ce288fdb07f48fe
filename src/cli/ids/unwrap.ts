// Frees a value of what people and programs put around it.

/** Spaces, and what is as invisible: zero-width characters, and the Ctrl-Z that ends a DOS file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z is meant
const BLANK = /[\s\p{Cf}\x1a]/u;
const QUOTED = /^(?:"(.*)"|'(.*)'|`(.*)`|[“„](.*)[”“]|‘(.*)’)$/s;

/** `text` without the spaces and quotes around it. */
export function unwrap(text: string): string {
  if (isPlain(text.charCodeAt(0)) && isPlain(text.charCodeAt(text.length - 1))) return text;
  const outer = trim(text);
  const match = QUOTED.exec(outer);
  return match ? trim(match.slice(1).join('')) : outer;
}

export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && BLANK.test(text[start])) start++;
  while (start < end && BLANK.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Whether `code` is from `0` to `z` and no backtick. That spares most values the patterns. */
function isPlain(code: number): boolean {
  return code >= 0x30 && code <= 0x7a && code !== 0x60;
}
