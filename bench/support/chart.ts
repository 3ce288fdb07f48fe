import { cpus } from 'node:os';
import { figure } from './report.js';

const GROUPS: Record<string, string[]> = {
  v4: [
    'idmint v4',
    'pure v4',
    '@napi-rs/uuid',
    '@lukeed/uuid/secure',
    'uniku v4',
    'crypto.randomUUID',
    'uuid v4',
  ],
  v7: ['idmint v7', 'pure v7', 'uniku v7', 'uuidv7', 'uuid v7'],
  v1: ['idmint v1', 'pure v1', 'uuid v1'],
  v5: ['idmint v5', 'pure v5', 'uuid v5'],
};
const COLOURS: Record<string, string> = { idmint: '#0b62d6', 'idmint/pure': '#86b4f0' };
const [WIDTH, BARS_AT, LONGEST_BAR, ROW] = [720, 210, 450, 22];

/** Draws the rates of single calls as an SVG bar chart, from nanoseconds for each case. */
export function drawChart(ns: Record<string, number>): string {
  const fastest = Math.min(
    ...Object.values(GROUPS)
      .flat()
      .map((name) => ns[name]),
  );
  const shapes = [
    '<text x="16" y="28" font-size="16" font-weight="bold">Million UUID strings a second, one process</text>',
    `<text x="16" y="47" fill="#57606a">Node ${process.versions.node}, ${cpus()[0].model}. Each string is read; v1 is on random nodes.</text>`,
  ];
  let y = 66;
  for (const [version, names] of Object.entries(GROUPS)) {
    shapes.push(`<text x="16" y="${y + 13}" font-weight="bold">${version}</text>`);
    for (const name of names.toSorted((a, b) => ns[a] - ns[b])) {
      const label = name.split(' ')[0].replace('pure', 'idmint/pure');
      const length = Math.round((LONGEST_BAR * fastest) / ns[name]);
      shapes.push(
        `<text x="${BARS_AT - 8}" y="${y + 13}" text-anchor="end">${label}</text>`,
        `<rect x="${BARS_AT}" y="${y}" width="${length}" height="17" fill="${COLOURS[label] ?? '#b1b8c0'}"/>`,
        `<text x="${BARS_AT + length + 6}" y="${y + 13}">${figure(1000 / ns[name])}</text>`,
      );
      y += ROW;
    }
    y += 14;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" viewBox="0 0 ${WIDTH} ${y}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join('\n')}
</svg>
`;
}
