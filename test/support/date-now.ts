import { onTestFinished } from 'vitest';

/**
 * Replaces `Date.now` until the running test ends, with a clock that the test moves through `ms`.
 * A spy would record each of the million readings by which a clock is seen to stand still.
 */
export function fakeDateNow(ms) {
  // Fake timers may have put in another `Date`, and take it away before the test has finished.
  const [date, realNow] = [Date, Date.now];
  const changes = [];
  const clock = {
    ms,
    readings: 0,
    /** Moves the clock to `ms` once it has been read `count` more times. */
    moveAfter(count, ms) {
      changes.push({ at: clock.readings + count, ms });
    },
  };
  date.now = () => {
    if (changes[0]?.at === clock.readings) clock.ms = changes.shift().ms;
    clock.readings++;
    return clock.ms;
  };
  onTestFinished(() => {
    date.now = realNow;
  });
  return clock;
}
