// Reads binding.gyp for the compilers that node-gyp cannot drive.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const LISTS = [
  'sources',
  'defines',
  'cflags',
  'cflags_c',
  'cflags_cc',
  'ldflags',
  'libraries',
] as const;

export type Recipe = Record<(typeof LISTS)[number], string[]>;

interface Section extends Partial<Recipe> {
  xcode_settings?: { OTHER_CFLAGS: string[]; OTHER_LDFLAGS: string[] };
  conditions?: [condition: string, then: Section][];
}

/** What the addon is built from on a system, by gyp's name for it. */
export function recipeFor(system: 'linux' | 'mac' | 'win'): Recipe {
  const json = readFileSync('binding.gyp', 'utf8').replace(/^\s*#.*$/gm, '');
  const gyp: { variables: Record<string, string[]>; targets: Section[] } = JSON.parse(json);
  const [target] = gyp.targets;
  const chosen = (target.conditions ?? []).filter(([condition]) => holds(condition, system));
  const sections = [target, ...chosen.map(([, section]) => section)].map(withXcodeFlags);

  const expand = (item: string): string[] =>
    item.startsWith('<@(') ? gyp.variables[item.slice(3, -1)] : [item];
  const list = (name: keyof Recipe): string[] =>
    sections.flatMap((section) => section[name] ?? []).flatMap(expand);
  return Object.fromEntries(LISTS.map((name) => [name, list(name)])) as Recipe;
}

/** The flags that compile one source. Warnings in other packages' headers are not ours. */
export function compilerFlags(recipe: Recipe, source: string): string[] {
  const require = createRequire(import.meta.url);
  const packages = ['node-api-headers', 'node-addon-api'];
  return [
    ...recipe.defines.map((definition) => `-D${definition}`),
    ...packages.flatMap((name) => ['-isystem', require(name).include_dir]),
    ...recipe.cflags,
    ...(source.endsWith('.cc') ? recipe.cflags_cc : recipe.cflags_c),
  ];
}

function holds(condition: string, system: string): boolean {
  const [, operator, name] = /^OS([=!]=)'(\w+)'$/.exec(condition) ?? [];
  if (!operator) throw new Error(`binding.gyp: only OS may be compared here, not ${condition}`);
  return (name === system) === (operator === '==');
}

function withXcodeFlags(section: Section): Section {
  const xcode = section.xcode_settings;
  return xcode ? { ...section, cflags: xcode.OTHER_CFLAGS, ldflags: xcode.OTHER_LDFLAGS } : section;
}
