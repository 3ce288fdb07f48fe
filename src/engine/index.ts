// `#engine` under Node: the one place where an engine is chosen, which happens at first use.
// Anywhere else, `#engine` is the pure engine itself.
import { coded, wrongType } from '../errors.js';
import { cannotShare } from './failures.js';
import { environment, forgetInSnapshot } from './host.js';
import type { Addon } from './native/addon.js';
import { nativeEngine } from './native/index.js';
import { loadAddon } from './native/loader/load.js';
import { onDemand } from './on-demand.js';
import * as pure from './pure/index.js';
import { defaultSettings } from './settings.js';
import type { Defaults, Engine } from './types.js';

let chosen: Engine | undefined;

/** The addon, or why the pure engine runs. */
function chooseAddon(): Addon | string {
  const wanted = environment('IDMINT_ENGINE');
  if (wanted !== undefined && wanted !== 'native' && wanted !== 'pure') {
    throw wrongType('IDMINT_ENGINE', '"native" or "pure"', wanted);
  }
  const inSnapshot = forgetInSnapshot(() => {
    chosen = undefined;
  });
  if (wanted === 'pure') return 'IDMINT_ENGINE is "pure"';

  const addon = inSnapshot ? 'a startup snapshot cannot hold an addon' : loadAddon();
  if (typeof addon !== 'string' || wanted === undefined) return addon;
  throw coded('IDMINT_NO_ADDON', new Error(`IDMINT_ENGINE is "native", but ${addon}`));
}

function choose(): Engine {
  const addon = chooseAddon();
  if (typeof addon !== 'string') return nativeEngine(addon);
  return {
    ...pure,
    open: (settings) => pure.open(settings, addon),
    openCounter() {
      throw cannotShare(`the pure engine is running: ${addon}`);
    },
  };
}

function engine(): Engine {
  chosen ??= choose();
  return chosen;
}

export const open: Engine['open'] = (settings) => engine().open(settings);
export const openCounter: Engine['openCounter'] = (settings) => engine().openCounter(settings);
export const v3: Engine['v3'] = (name, namespace) => engine().v3(name, namespace);
export const v4: Engine['v4'] = () => engine().v4();
export const v5: Engine['v5'] = (name, namespace) => engine().v5(name, namespace);
export const nextV4: Engine['nextV4'] = () => engine().nextV4();
export const writeV4: Engine['writeV4'] = (...request) => engine().writeV4(...request);
export const fillRandom: Engine['fillRandom'] = (out) => engine().fillRandom(out);
export const now: Engine['now'] = () => engine().now();
export const hardwareAddress: Engine['hardwareAddress'] = () => engine().hardwareAddress();

export const defaultGenerator: Defaults['defaultGenerator'] = /* @__PURE__ */ onDemand(() =>
  open(defaultSettings()),
);

// Under Node either engine may run, so each part is the whole generator.
export {
  defaultGenerator as defaultV1,
  defaultGenerator as defaultV6,
  defaultGenerator as defaultV7,
  defaultGenerator as defaultUlid,
  defaultGenerator as defaultTypeid,
};
