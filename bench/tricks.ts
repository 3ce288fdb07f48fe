// The tricks of the hot paths, each with the edit that switches it off and the case that it serves.
import type { Workload } from './support/workloads.js';

export interface Trick {
  file: string;
  /** Text of the file, and what replaces it. */
  edit: [from: string, to: string];
  case: string;
  /** By default a loop. `contended` is two processes that call in a loop at once. */
  workload?: Workload | 'contended';
}

const FORMAT = 'native/generate/format.c';
const SETUP = 'native/generate/setup.c';
const ALLOCATOR = 'native/allocator/allocator.c';

export const TRICKS: Record<string, Trick> = {
  'The clock cache': {
    file: SETUP,
    edit: ['= cycles_per_ms()', '= 0'],
    case: 'idmint v1',
  },
  'Batches of v4': {
    file: FORMAT,
    edit: [
      'clock_update(&t->clock, cycles_now());',
      `uint8_t uuid[UUID_SIZE];
       if (!generate_v4(t, uuid, 1)) return (span){0};
       t->hex(t->line, uuid, 1);
       return (span){t->line, TEXT_SIZE};`,
    ],
    case: 'idmint v4',
  },
  'Batches of v6': {
    file: FORMAT,
    edit: ['s == V6 || s == V7 ?', 's == V7 ?'],
    case: 'idmint v6',
  },
  'Batches of v7': {
    file: FORMAT,
    edit: ['s == V6 || s == V7 ?', 's == V6 ?'],
    case: 'idmint v7',
  },
  'Making a batch in a function of its own': {
    file: FORMAT,
    edit: ['__attribute__((noinline, flatten))', ''],
    case: 'idmint v7',
  },
  "The first generator's state in a global variable": {
    file: 'native/binding/module.cc',
    edit: ['hold->global ? each->call_on_global : each->call', 'each->call'],
    case: 'idmint v7',
  },
  'Inlining all of a call': {
    file: 'native/binding/hot/values.h',
    edit: ['__attribute__((flatten))', ''],
    case: 'idmint v1',
  },
  'A claim that starts from the last one': {
    file: ALLOCATOR,
    edit: ['RARELY(!is_settled(line, epoch) || round_up(s, next) >= future(s, now))', 'true'],
    case: 'idmint v7',
    workload: 'request',
  },
  'The pause under contention': {
    file: ALLOCATOR,
    edit: ['back_off_if_busy(c->clock, c->lost_at)', 'false'],
    case: 'idmint v7',
    workload: 'contended',
  },
  'A mask from the processor, not the kernel': {
    file: SETUP,
    edit: ['= noise_exists()', '= false'],
    case: 'idmint v4',
    workload: 'idle',
  },
  'Vector instructions for hex': {
    file: SETUP,
    edit: ['hex_best()', 'hex_portable'],
    case: 'idmint v4',
  },
  'Vector instructions for base 32': {
    file: SETUP,
    edit: ['base32_best()', 'base32_portable'],
    case: 'idmint ulid',
  },
  "The processor's SHA-1": {
    file: SETUP,
    edit: ['sha1_best()', 'sha1_portable'],
    case: 'idmint v5',
  },
  'Hashing in a function of its own': {
    file: 'native/hash/digest.c',
    edit: ['__attribute__((noinline))', ''],
    case: 'idmint v5',
    workload: 'request',
  },
  'Loading a UUID in halves': {
    file: 'native/encode/hex.c',
    edit: ['_mm_unpacklo_epi64(_mm_loadu_si64(uuids), _mm_loadu_si64(uuids + 8))', 'load(uuids)'],
    case: 'idmint v1',
  },
  "A copy of the addon's object": {
    file: 'src/engine/native/generator.ts',
    edit: [
      "{ ...addon.newGenerator(order === 'machine', clock !== undefined) }",
      "addon.newGenerator(order === 'machine', clock !== undefined)",
    ],
    case: 'idmint typeid',
  },
  "Keeping a TypeID's prefix in the addon": {
    file: 'src/engine/native/generator.ts',
    edit: ['core.typeidAgain()', 'core.typeid(prefix)'],
    case: 'idmint typeid',
  },
  'The cache of namespaces': {
    file: 'src/uuid/make/name-based.ts',
    edit: ['    entry.text = text;\n', ''],
    case: 'idmint v5, two namespaces',
  },
  'Checking the latest namespace first': {
    file: 'src/uuid/make/name-based.ts',
    edit: ['if (latest?.text !== namespace) ', ''],
    case: 'idmint v5',
  },
  "The pure engine's clock cache": {
    file: 'src/engine/pure/clock.ts',
    edit: ['CACHE_MS = 0.002', 'CACHE_MS = 0'],
    case: 'pure v7',
  },
  "Node's hash in the pure engine": {
    file: 'src/engine/pure/hashes.ts',
    edit: ['? byHost : noble', '? noble : noble'],
    case: 'pure v5',
  },
};
