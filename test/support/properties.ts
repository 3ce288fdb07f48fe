import fc from 'fast-check';

/** Checks a property on `numRuns` inputs, which are the same in every run. */
export const holdsFor = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { seed: 9562, numRuns });

/** Checks a property on 300 inputs. It takes the arguments of `fc.property`. */
export const holds = (...property) => holdsFor(300, ...property);

/** Values that are the same in every run, for tests that share them. */
export const samplesOf = (arbitrary, numRuns = 300) =>
  fc.sample(arbitrary, { seed: 9562, numRuns });

export const bytesOf = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength });
