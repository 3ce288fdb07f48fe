// Fallbacks that concern all the generators of this copy of the package, for `status().reason`.

const noted = new Map<string, string>();

/** A later reason replaces an earlier one on the same `subject`. */
export function noteFallback(subject: string, reason: string): void {
  noted.set(subject, reason);
}

/** Joins a generator's own reasons and the noted ones. Empty if there are none. */
export function joinReasons(...own: (string | false | undefined)[]): string {
  return [...own, ...noted.values()].filter(Boolean).join('; ');
}
