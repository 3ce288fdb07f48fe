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

/**
 * Returns an object with the function `name` of `owner()`, which is called on demand. The function
 * puts the real one in its own place, so later calls skip the checks that `owner` makes.
 */
export function shortcut<Name extends string>(
  name: Name,
  owner: () => Record<Name, () => string>,
): Record<Name, () => string> {
  const holder = { [name]: first } as Record<Name, () => string>;

  function first(): string {
    const real = owner()[name];
    holder[name] = real;
    forgetInSnapshot(() => {
      holder[name] = first;
    });
    return real();
  }

  return holder;
}
