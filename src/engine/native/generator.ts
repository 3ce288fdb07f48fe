import { coded } from '../../errors.js';
import { joinReasons } from '../fallbacks.js';
import { type PlainSeries, type Series, V1, V1_ANY_NODE, V6, V7 } from '../series.js';
import { nodeToText, WIDTH } from '../text.js';
import type { Format, Generator, Settings, Status } from '../types.js';
import type { Addon, AddonGenerator } from './addon.js';
import { chooseNode, type NodeChoice, toAddress, toNumber } from './node.js';
import { OutputBuffer } from './output-buffer.js';
import { toAbsolute } from './places.js';
import { refill } from './random.js';
import { StateFiles } from './state-files.js';

const STUCK_AHEAD =
  'times run ahead of the clock, since wrong clocks have left every epoch in the future: ' +
  'delete the segment, if there is one, and restart';

/** A repair nearly always works at once. This many in a row mean that none will. */
const MAX_REPAIRS = 1000;

export function openGenerator(addon: Addon, settings: Settings): Generator {
  const { order, clock } = settings;
  // V8 keeps the addon's object, with so many members, as a hash table. A copy saves 6% of a TypeID
  // on EPYC family 26.
  const core = { ...addon.newGenerator(order === 'machine', clock !== undefined) };
  const stateDir = settings.stateDir && toAbsolute(settings.stateDir);
  const generator = new NativeGenerator(addon, core, { ...settings, stateDir });
  if (!clock) return generator;

  // The addon calls no JavaScript, so a caller's clock is read here and handed to it.
  const timed = (): Generator => {
    core.setClock(clock());
    return generator;
  };
  return {
    v1: () => timed().v1(),
    v6: () => timed().v6(),
    v7: () => timed().v7(),
    ulid: () => timed().ulid(),
    typeid: (prefix) => timed().typeid(prefix),
    next: (series) => timed().next(series),
    write: (...request) => timed().write(...request),
    status: () => generator.status(),
    files: () => generator.files(),
    close: () => generator.close(),
  };
}

/** The hot calls go straight to the addon. When it yields nothing, the cause is repaired here. */
class NativeGenerator implements Generator {
  readonly v1: () => string;
  readonly v6: () => string;
  readonly v7: () => string;
  readonly ulid: () => string;
  readonly #addon: Addon;
  readonly #settings: Settings;
  readonly #core: AddonGenerator;
  readonly #output = new OutputBuffer();
  #state: StateFiles;
  /** The prefix that the core has. */
  #prefix = '';
  /** Chosen when v1 first needs it, so that v6 and v7 touch neither interfaces nor the store. */
  #node: NodeChoice | undefined;

  constructor(addon: Addon, core: AddonGenerator, settings: Settings) {
    this.#addon = addon;
    this.#settings = settings;
    this.#core = core;
    this.#state = new StateFiles(addon, core, settings);
    if (settings.node !== 'auto') this.#chooseNode();

    const { v1, v6, v7, ulid } = core;
    this.v1 = () => v1() ?? this.#retryAfterRepair(V1, v1);
    this.v6 = () => v6() ?? this.#retryAfterRepair(V6, v6);
    this.v7 = () => v7() ?? this.#retryAfterRepair(V7, v7);
    this.ulid = () => ulid() ?? this.#retryAfterRepair(V7, ulid);
  }

  typeid(prefix: string): string {
    const core = this.#core;
    const id = prefix === this.#prefix ? core.typeidAgain() : core.typeid(prefix);
    this.#prefix = prefix;
    return id ?? this.#typeidAfterRepair(prefix);
  }

  next(series: Series): Uint8Array {
    if (series === V1_ANY_NODE) this.#state.needStore();
    if (!this.#nextIntoOutput(series)) this.#nextAfterRepair(series);
    return this.#output.bytes;
  }

  write(series: PlainSeries, out: Uint8Array, offset: number, count: number, format: Format): void {
    let done = 0;
    const writeRest = () =>
      this.#core.write(out, offset + done * WIDTH[format], count - done, format === 'text', series);
    while (done < count) done += writeRest() || this.#retryAfterRepair(series, writeRest);
  }

  status(): Status {
    this.#replaceDamagedSegment();
    const node = this.#node ?? this.#chooseNode();
    const isRandom = node.source === 'random';
    const leftBehind = this.#state.whyLeftBehind();
    const shared = this.#state.segment !== undefined && !leftBehind;
    const reason = joinReasons(
      leftBehind,
      this.#core.isStuckAhead() && STUCK_AHEAD,
      this.#state.segmentFailure(),
      this.#state.storeFailure(),
      isRandom && node.reason,
    );
    return {
      engine: 'native',
      shared,
      order: this.#order(shared),
      node: nodeToText(isRandom ? toAddress(this.#core.randomNode()) : node.address),
      nodeSource: node.source,
      ...(reason && { reason }),
    };
  }

  files(): ReturnType<Generator['files']> {
    return this.#state.files();
  }

  close(): void {
    this.#core.close();
  }

  /** Blocks that are kept have old times, and a caller's clock shows nothing about other threads. */
  #order(shared: boolean): Status['order'] {
    const { order, clock } = this.#settings;
    if (order === 'thread' || clock) return 'thread';
    if (shared) return 'machine';
    return this.#core.isAhead() ? 'thread' : 'clock';
  }

  #retryAfterRepair<Result>(series: Series, call: () => Result | undefined): Result {
    for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
      const wasDamaged = this.#replaceDamagedSegment();
      if (series === V1 && !this.#node) this.#chooseNode();
      if (series === V1_ANY_NODE) this.#state.needStore();
      if (series === V7 && !wasDamaged) refill(this.#addon);
      const result = call();
      if (result) return result;
    }
    const causes = 'its segment is damaged as soon as it is made, or there are no random bytes';
    throw coded('IDMINT_NO_STATE', new Error(`The generator cannot go on: ${causes}`));
  }

  #nextIntoOutput(series: Series): ArrayBuffer | undefined {
    this.#output.bytes[0] = series;
    return this.#core.next(this.#output.buffer);
  }

  #nextAfterRepair(series: Series): void {
    this.#retryAfterRepair(series, () => {
      this.#output.repair();
      return this.#nextIntoOutput(series);
    });
  }

  /** A repair can run a mock, which may make TypeIDs with other prefixes. */
  #typeidAfterRepair(prefix: string): string {
    return this.#retryAfterRepair(V7, () => {
      this.#prefix = prefix;
      return this.#core.typeid(prefix);
    });
  }

  /** Returns whether the segment was damaged. */
  #replaceDamagedSegment(): boolean {
    if (this.#core.isIntact()) return false;
    this.#node = undefined;
    this.#state = new StateFiles(this.#addon, this.#core, this.#settings);
    return true;
  }

  #chooseNode(): NodeChoice {
    const node = chooseNode(this.#settings.node, this.#addon, this.#state);
    this.#core.setNode(node.source === 'random' ? undefined : toNumber(node.address));
    this.#node = node;
    return node;
  }
}
