// What paired.ts and children/contend.ts agree on.

/** Ends the name of a case in whose batches only one of the two processes calls. */
export const ALONE = ', alone';

export const CONTENDED_BATCH_MS = 4;
