import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../base32.js';
import { nodeToText, WIDTH } from '../text.js';
import type { Format, Generator, Series, Settings, Status } from '../types.js';
import { type Addon, type AddonGenerator, SERIES } from './addon.js';
import { chooseNode, type NodeChoice, toAddress, toNumber } from './node.js';
import { refill } from './random.js';
import { StateFiles } from './state-files.js';

const scratch = new Uint8Array(16);

export function openGenerator(addon: Addon, settings: Settings): Generator {
  const { order, clock } = settings;
  const core = addon.newGenerator(order === 'machine', clock !== undefined);
  const generator = new NativeGenerator(addon, core, settings);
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
    write: (...request) => timed().write(...request),
    status: () => generator.status(),
    files: () => generator.files(),
    close: () => generator.close(),
  };
}

/** The hot calls go straight to the addon. Whatever it cannot do at once takes the slow way. */
class NativeGenerator implements Generator {
  readonly #addon: Addon;
  readonly #settings: Settings;
  readonly #core: AddonGenerator;
  #state: StateFiles;
  /** Chosen when v1 first needs it, so that v6 and v7 touch neither interfaces nor the store. */
  #node: NodeChoice | undefined;
  #nextV1: () => string | undefined = () => undefined;

  constructor(addon: Addon, core: AddonGenerator, settings: Settings) {
    this.#addon = addon;
    this.#settings = settings;
    this.#core = core;
    this.#state = new StateFiles(this.#core, settings);
    if (settings.node !== 'auto') this.#chooseNode();
  }

  v1(): string {
    return this.#nextV1() ?? this.#slowly('v1');
  }

  v6(): string {
    return this.#core.v6() ?? this.#slowly('v6');
  }

  v7(): string {
    return this.#core.v7() ?? this.#slowly('v7');
  }

  ulid(): string {
    this.write('v7', scratch, 0, 1, 'bytes');
    return toBase32(scratch, 0, ULID_DIGITS);
  }

  typeid(prefix: string): string {
    this.write('v7', scratch, 0, 1, 'bytes');
    return toBase32(scratch, 0, TYPEID_DIGITS, prefix && `${prefix}_`);
  }

  write(series: Series, out: Uint8Array, offset: number, count: number, format: Format): void {
    const asText = format === 'text';
    for (let done = 0; ; this.#attendTo(series)) {
      const from = offset + done * WIDTH[format];
      done += this.#core.write(out, from, count - done, asText, this.#prepare(series));
      if (done === count) return;
    }
  }

  status(): Status {
    this.#replaceDamagedSegment();
    const node = this.#node ?? this.#chooseNode();
    const isRandom = node.source === 'random';
    const reason = [
      this.#state.segmentFailure(),
      this.#state.storeFailure(),
      isRandom && node.reason,
    ]
      .filter(Boolean)
      .join('; ');
    return {
      engine: 'native',
      shared: this.#state.segment !== undefined,
      node: nodeToText(isRandom ? toAddress(this.#core.randomNode() ?? 0) : node.address),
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

  #slowly(series: 'v1' | 'v6' | 'v7'): string {
    for (;;) {
      this.#attendTo(series);
      this.#prepare(series);
      const uuid = series === 'v1' ? this.#nextV1() : this.#core[series]();
      if (uuid !== undefined) return uuid;
    }
  }

  /** Settles the identity of a series, and returns the addon's number for it. */
  #prepare(series: Series): number {
    switch (series) {
      case 'v1':
        return (this.#node ?? this.#chooseNode()).source === 'random'
          ? SERIES.randomV1
          : SERIES.fixedV1;
      case 'v1-any-node':
        this.#state.needStore();
        return SERIES.fixedV1;
      case 'v6-any-node':
        return SERIES.wholeTickV6;
      default:
        return SERIES[series];
    }
  }

  #attendTo(series: Series): void {
    this.#replaceDamagedSegment();
    if (series === 'v7') refill(this.#addon);
  }

  #replaceDamagedSegment(): void {
    if (this.#core.randomNode() !== undefined) return;
    this.#state = new StateFiles(this.#core, this.#settings);
    this.#node = undefined;
    this.#nextV1 = () => undefined;
  }

  #chooseNode(): NodeChoice {
    const node = chooseNode(this.#settings.node, this.#addon, this.#state);
    if (node.source !== 'random') this.#core.setNode(toNumber(node.address));
    this.#nextV1 = node.source === 'random' ? this.#core.randomV1 : this.#core.fixedV1;
    this.#node = node;
    return node;
  }
}
