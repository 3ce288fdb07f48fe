import { toTerminal } from './print.js';

/** The parameters of ECMA-48's Select Graphic Rendition. */
const STYLES = { bold: 1, red: 31, green: 32, yellow: 33, blue: 94, magenta: 35, cyan: 36 };

export type Style = keyof typeof STYLES;

/** Styles `text` for standard output, if that is a terminal and colour is welcome there. */
export function paint(style: Style, text: string): string {
  const isWelcome = toTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return isWelcome ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}
