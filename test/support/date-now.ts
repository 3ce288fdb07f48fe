import { onTestFinished } from 'vitest';

/**
 * Replaces `Date.now` until the running test ends, with a clock that the test moves through `ms`.
 * A spy would record each of the million readings by which a clock is seen to stand still.
 */
export function fakeDateNow(ms) {
  const realNow = Date.now;
  const changes = [];
  const clock = {
    ms,
    readings: 0,
    /** Moves the clock to `ms` once it has been read `count` more times. */
    moveAfter(count, ms) {
      changes.push({ at: clock.readings + count, ms });
    },
  };
  Date.now = () => {
    if (changes[0]?.at === clock.readings) clock.ms = changes.shift().ms;
    clock.readings++;
    return clock.ms;
  };
  onTestFinished(() => {
    Date.now = realNow;
  });
  return clock;
}
