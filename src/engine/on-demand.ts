import { forgetInSnapshot } from './host.js';

/**
 * Returns a function that gives one value, and opens it at the first call. Each copy of a startup
 * snapshot opens its own.
 */
export function onDemand<Value>(open: () => Value): () => Value {
  let value: Value | undefined;

  function openNow(): Value {
    value = open();
    forgetInSnapshot(() => {
      value = undefined;
    });
    return value;
  }

  return () => value ?? openNow();
}
