import { loadAddon } from '../../src/engine/native/addon.js';

const loaded = loadAddon();
if (typeof loaded === 'string') throw new Error(loaded);

export const addon = loaded;
