// The counter of a shared Snowflake worker: where its two files are, and what can go wrong with them.
import { join } from 'node:path';
import { coded, quote } from '../../errors.js';
import { cannotShare } from '../failures.js';
import type { CounterSettings, SharedCounter } from '../types.js';
import type { Addon, AddonFile } from './addon.js';
import { at, type Candidate, findPlaces, type Place } from './places.js';

/** A damaged counter is replaced by the next try. This many in a row mean that none will do. */
const MAX_TRIES = 100;

export function openCounter(addon: Addon, settings: CounterSettings): SharedCounter {
  const places = findPlaces(settings.stateDir, addon);
  const counter = firstPlace(places.segment);
  const ledger = firstPlace([places.store]);
  const ledgerName = `${settings.name}.ledger`;
  const counterFile: AddonFile = [counter.folder, counter.ownerOnly, `${settings.name}.counter`];
  const ledgerFile: AddonFile = [ledger.folder, ledger.ownerOnly, ledgerName];
  const core = addon.newSnowflakes(settings);

  function renew({ movesMark }: { movesMark: boolean }): ReturnType<SharedCounter['renew']> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { outcome, why, tick, nowMs } = core.renew(...counterFile, ...ledgerFile, movesMark);
      if (outcome === 'done') return { tick, nowMs };
      if (outcome === 'no counter') throw cannotShare(at(counter, why));
      if (outcome === 'no ledger') throw cannotShare(`there is no ledger: ${at(ledger, why)}`);
      if (outcome === 'damaged ledger') throw damagedLedger(join(ledger.folder, ledgerName));
    }
    throw cannotShare(at(counter, 'the counter is damaged as soon as it is made'));
  }

  return { ...core, renew };
}

/** The first folder that the system has. If that fails, another would separate the processes. */
function firstPlace(candidates: Candidate[]): Place {
  const place = candidates.find((candidate) => typeof candidate !== 'string');
  if (!place) throw cannotShare(candidates.join(' and '));
  return place;
}

function damagedLedger(path: string): Error {
  const message =
    `The ledger ${quote(path, 512)} is damaged, so nothing tells which IDs were made. Stop every ` +
    'process that has this worker, make sure that the clock is right, wait 10 s, and delete the file';
  return coded('IDMINT_DAMAGED_LEDGER', new Error(message));
}
