import { statSync } from 'node:fs';
import { join } from 'node:path';
import { coded } from '../../errors.js';
import { cannotShare } from '../failures.js';
import { demand } from '../permissions.js';
import type { Settings } from '../types.js';
import type { Addon, AddonGenerator } from './addon.js';
import { at, type Candidate, findPlaces, type Place } from './places.js';

/** 42 bits that distinguish a folder from others, unless the host's permissions hide it. */
function idOfFolder(path: string): number | undefined {
  try {
    demand({ name: 'read', path });
    const { dev, ino } = statSync(path, { bigint: true });
    return Number(BigInt.asUintN(42, dev * 0x9e3779b97f4a7c15n + ino));
  } catch {
    return undefined;
  }
}

/** The files that a generator got, and why it did not get better ones. */
export class StateFiles {
  readonly #addon: Addon;
  readonly #core: AddonGenerator;
  readonly #stateDir: string | undefined;
  readonly #demanded: boolean;
  readonly #hasClock: boolean;
  readonly #store: Candidate | undefined;
  readonly #obstacles: string[] = [];
  #storeInUse = false;
  /** Where the segment is, unless it is private. */
  readonly segment: Place | undefined;

  /** Attaches `core` to the best segment that it can have. */
  constructor(addon: Addon, core: AddonGenerator, { shared, clock, stateDir }: Settings) {
    this.#addon = addon;
    this.#core = core;
    this.#stateDir = stateDir;
    this.#demanded = shared === true;
    this.#hasClock = clock !== undefined;
    if (clock || shared === false) {
      this.#obstacles.push(clock ? 'a clock was given' : '`shared` is false');
    } else {
      const places = findPlaces(stateDir, addon);
      this.#store = places.store;
      this.segment = places.segment.find((candidate) => this.#attach(candidate));
    }
    if (this.segment) return;

    if (this.#demanded) throw cannotShare(this.#obstacles.join(' and '));
    const failure = core.attach();
    if (failure) throw coded('IDMINT_NO_STATE', new Error(`No state can be made: ${failure}`));
  }

  #attach(candidate: Candidate): candidate is Place {
    if (typeof candidate === 'string') {
      this.#obstacles.push(candidate);
      return false;
    }
    const failure = this.#core.attach(candidate.folder, candidate.ownerOnly);
    if (failure) this.#obstacles.push(at(candidate, failure));
    return !failure;
  }

  /**
   * Has fixed nodes take their clock sequences from the store, which keeps even private segments
   * apart. Returns its folder if that worked.
   */
  tryStore(): string | undefined {
    if (typeof this.#store === 'object' && !this.#storeInUse) {
      this.#core.useStore(this.#store.folder, this.#store.ownerOnly);
    }
    this.#storeInUse = true;
    return this.#workingStore();
  }

  #workingStore(): string | undefined {
    if (!this.#storeInUse || typeof this.#store !== 'object') return undefined;
    return this.storeFailure() ? undefined : this.#store.folder;
  }

  /** Opens the store for a fixed node. Throws if that fails and sharing was demanded. */
  needStore(): void {
    if (this.#storeInUse && !(this.#demanded && this.storeFailure())) return;
    this.#storeInUse = false; // What stood in the way, such as the folder's lock, may have gone.
    if (!this.tryStore() && this.#demanded) throw cannotShare(`${this.storeFailure()}`);
  }

  /** Tells the machine that this state uses `node`. Returns whether no other state does. */
  announceNode(node: number, { onlyIfFree }: { onlyIfFree: boolean }): boolean {
    if (this.#hasClock) return true; // Its times are a test's, and its state is its own.
    return this.#core.announceNode(node, this.#stateId(), onlyIfFree);
  }

  /** A store keeps apart all the segments that use it, so they count as one state. */
  #stateId(): number {
    const store = this.#workingStore();
    return (store ? idOfFolder(store) : undefined) ?? Math.floor(this.#core.randomNode() / 64);
  }

  /** Why a process that started now would get another segment than this one, if it would. */
  whyLeftBehind(): string | undefined {
    const { segment } = this;
    if (!segment) return undefined;
    if (!this.#core.isAt(segment.folder, segment.ownerOnly)) {
      return 'the segment has been deleted or replaced, so newer processes use another';
    }
    const better = this.#betterPlace();
    return better && at(better, 'a segment can be had now, so newer processes use that one');
  }

  /** A place that was skipped, and works now. Only trying it shows that, as a newcomer would. */
  #betterPlace(): Place | undefined {
    const skipped = this.#obstacles.length;
    if (skipped === 0) return undefined;
    const newcomer = this.#addon.newGenerator(false, false);
    const better = findPlaces(this.#stateDir, this.#addon)
      .segment.slice(0, skipped)
      .filter((candidate) => typeof candidate !== 'string')
      .find(({ folder, ownerOnly }) => !newcomer.attach(folder, ownerOnly));
    newcomer.close();
    return better;
  }

  storeFailure(): string | undefined {
    if (!this.#storeInUse || !this.#store) return undefined;
    const failure = this.#core.storeFailure();
    const cause =
      typeof this.#store === 'string' ? this.#store : failure && at(this.#store, failure);
    return cause ? `the clock sequence cannot be stored: ${cause}` : undefined;
  }

  segmentFailure(): string | undefined {
    if (this.#obstacles.length === 0) return undefined;
    const outcome = this.segment ? 'the segment is in the temporary folder' : 'state is not shared';
    return `${outcome}: ${this.#obstacles.join(' and ')}`;
  }

  files(): { segment?: string; store?: string } {
    const store = this.#workingStore();
    return {
      ...(this.segment && { segment: join(this.segment.folder, 'idmint.segment') }),
      ...(store && { store: join(store, 'idmint.store') }),
    };
  }
}
