// Fails unless a Linux addon suits both musl and glibc 2.28, which is the oldest that Node takes.
// Usage: check-symbols.ts [FILE...], by default the Linux addons in prebuilds/.
// It needs Debian or Ubuntu, with musl and the glibc of each addon's processor.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { addonOf, isBuilt, TARGETS } from './addon/targets.js';

const OLDEST_GLIBC = '2.28';

// A name with no version binds to glibc's oldest, which may be other code than the headers describe.
// The old memcpy is memmove, which does as well.
const OLD_VERSION_WILL_DO = ['memcpy'];

interface ElfSymbol {
  address: string;
  isDefined: boolean;
  name: string;
  /** Such as `GLIBC_2.17`. */
  version: string | undefined;
}

const readelf = (flag: string, file: string): string =>
  execFileSync('readelf', [flag, '--wide', file], { encoding: 'utf8' });

function symbolsOf(file: string): ElfSymbol[] {
  const row = /^ *\d+: (\w+) .* (UND|\d+) (\w+)(?:@+(\S+))?(?: \(\d+\))?$/gm;
  return [...readelf('--dyn-syms', file).matchAll(row)].map(
    ([, address, section, name, version]) => ({
      address,
      isDefined: section !== 'UND',
      name,
      version,
    }),
  );
}

const exportsOf = (file: string): ElfSymbol[] => symbolsOf(file).filter((each) => each.isDefined);

/** musl has the same functions on both processors, so this machine's stands for either. */
function findMusl(): string {
  const loader = readdirSync('/lib').find((name) => name.startsWith('ld-musl-'));
  if (!loader) throw new Error('The check needs the package musl');
  return `/lib/${loader}`;
}

function findGlibc(addon: string): string {
  const processor = readelf('--file-header', addon).includes('AArch64') ? 'aarch64' : 'x86_64';
  const places = [`/lib/${processor}-linux-gnu`, `/usr/${processor}-linux-gnu/lib`];
  const library = places.map((place) => `${place}/libc.so.6`).find(existsSync);
  if (!library) throw new Error(`The check needs a glibc for ${processor}`);
  return library;
}

const isOldEnough = ({ version = '' }: ElfSymbol): boolean =>
  version.localeCompare(`GLIBC_${OLDEST_GLIBC}`, 'en', { numeric: true }) <= 0;

function faultIn(wanted: ElfSymbol, musl: ElfSymbol[], glibc: ElfSymbol[]): string | undefined {
  const { name, version } = wanted;
  if (version) return `${name}@${version} ties it to one C library`;
  if (!musl.some((each) => each.name === name)) return `musl has no ${name}`;
  const versions = glibc.filter((each) => each.name === name);
  if (!versions.some(isOldEnough)) return `glibc ${OLDEST_GLIBC} has no ${name}`;
  const differ = versions.some(({ address }) => address !== versions[0].address);
  if (differ && !OLD_VERSION_WILL_DO.includes(name)) return `glibc's oldest ${name} is other code`;
}

const built = TARGETS.filter((target) => target.startsWith('linux-') && isBuilt(target));
const files = process.argv.length > 2 ? process.argv.slice(2) : built.map(addonOf);
if (files.length === 0) throw new Error('There is no addon to check');

const musl = exportsOf(findMusl());
for (const file of files) {
  const glibc = exportsOf(findGlibc(file));
  const imports = symbolsOf(file).filter((each) => !each.isDefined && !/^napi_/.test(each.name));
  const libraries = [...readelf('--dynamic', file).matchAll(/\(NEEDED\).*\[(.+)\]/g)];
  const faults = [
    ...libraries.map(([, name]) => `it names the library ${name}`),
    ...imports.flatMap((each) => faultIn(each, musl, glibc) ?? []),
  ];
  for (const fault of faults) console.error(`${file}: ${fault}`);
  console.log(`${file}: ${imports.length} imports from the C library, ${faults.length} faults`);
  if (faults.length > 0 || imports.length === 0) process.exitCode = 1;
}
