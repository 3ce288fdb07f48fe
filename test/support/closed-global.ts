/** Runs `call` while `globalThis` names a frozen object. The real one could not be thawed again. */
export function withClosedGlobal(call) {
  const real = globalThis;
  real.globalThis = Object.freeze({});
  try {
    return call();
  } finally {
    real.globalThis = real;
  }
}
