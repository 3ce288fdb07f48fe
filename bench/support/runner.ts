// One runner of the relay: says when it is ready, and then answers each message.

/** `'turn'` asks for an ID, `'busy'` for IDs between turns too, and a number for a step in ns. */
export type Request = 'turn' | 'busy' | number;

export function runTurns(makeId: () => unknown, greeting = 'ready'): void {
  function keepBusy(): void {
    for (let i = 0; i < 100; i++) makeId();
    if (process.connected) setImmediate(keepBusy);
  }

  process.on('message', (request: Request) => {
    if (request === 'busy') keepBusy();
    if (typeof request === 'number') process.env.CLOCK_STEP_NS = String(request); // For c/step.c.
    process.send?.(request === 'turn' ? makeId() : 'done');
  });
  process.send?.(greeting);
}
