import { forgetInSnapshot } from '../engine/host.js';
import type { Engine, Source } from '../engine/types.js';
import { coded } from '../errors.js';
import { type GeneratorOptions, toSettings } from './settings.js';

/** A generator's link to an engine. It opens at first use, so importing touches no state. */
export class Connection {
  readonly #open: Engine['open'];
  readonly #options: GeneratorOptions | undefined;
  #source: Source | undefined;
  #closed = false;

  constructor(open: Engine['open'], options?: GeneratorOptions) {
    this.#open = open;
    this.#options = options;
  }

  get source(): Source {
    return this.#source ?? this.#connect();
  }

  close(): void {
    this.#source?.close();
    this.#source = undefined;
    this.#closed = true;
  }

  #connect(): Source {
    if (this.#closed) throw coded('IDMINT_CLOSED', new Error('This generator has been closed'));
    this.#source = this.#open(toSettings(this.#options));
    forgetInSnapshot(() => {
      this.#source = undefined;
    });
    return this.#source;
  }
}
