// The errors of a lease, and how they reach the operator.
import { warn } from '../../engine/host.js';
import { type Coded, coded, describe, quote } from '../../errors.js';
import type { LeaseError, WorkerRange } from './types.js';

/** `isNews` is false for an outage that has been reported before. */
export type Report = (error: LeaseError, isNews: boolean) => void;

/** Calls the user's handler for every error. Without one that works, news becomes a warning. */
export function reportTo(onError: ((error: LeaseError) => unknown) | undefined): Report {
  if (!onError) return (error, isNews) => isNews && warn(error);
  return async (error, isNews) => {
    try {
      await onError(error);
    } catch (thrown) {
      const message = `onError threw ${describe(Object(thrown).message ?? thrown)} for this: ${error.message}`;
      if (isNews) warn(Object.assign(new Error(message, { cause: thrown }), error));
    }
  };
}

export function noLease(reason: string, cause?: unknown): Coded<Error> {
  return coded('IDMINT_NO_LEASE', new Error(`There is no lease on a worker: ${reason}`, { cause }));
}

export function notRenewed(worker: number, reason: string, cause?: unknown): Coded<Error> {
  const message = `A renewal of the lease on worker ${worker} failed: ${reason}`;
  return coded('IDMINT_NO_LEASE', new Error(message, { cause }));
}

export function leaseIsOver(cause: Error | undefined): Coded<Error> {
  const why = cause ? `could not be renewed (${cause.message})` : 'has yet to be renewed';
  return noLease(`its time is over, and it ${why}. Await ready()`, cause);
}

export function leaseLost(worker: number, since: Date): LeaseError {
  const message =
    `The lease on worker ${worker} is lost: its row has changed since ${since.toISOString()}, ` +
    'when it was last renewed';
  return Object.assign(coded('IDMINT_LEASE_LOST', new Error(message)), { worker, since });
}

export function rowWasGone(worker: number, since: Date): LeaseError {
  const error = notRenewed(worker, 'its row was gone. It has leased the worker again');
  return Object.assign(error, { worker, since });
}

export function noFreeWorker({ min, max }: WorkerRange, name: string): Coded<Error> {
  const message =
    `All ${max - min + 1} workers of ${quote(name)} are taken. One comes free when its holder ` +
    "closes, or when this machine's clock passes its mark in the table of leases";
  return coded('IDMINT_NO_FREE_WORKER', new Error(message));
}
