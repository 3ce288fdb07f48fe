// Medians and ratios of measurements that were taken in turn.

/** One round: for each case, the result of each of its batches. Equal indexes make a pair. */
export type Samples = Record<string, number[]>;

/** The median of the rounds' own ratios, and the lowest and the highest of them. */
export interface Ratio {
  median: number;
  lowest: number;
  highest: number;
}

export interface Rounds {
  medians: Record<string, number>;
  /** A round's own ratio is the median of its pairs. Nothing, unless some round has both cases. */
  ratio(name: string, other: string): Ratio | undefined;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function summarise(rounds: Samples[]): Rounds {
  const names = new Set(rounds.flatMap(Object.keys));
  const medianOf = (name: string) => median(rounds.flatMap((round) => round[name] ?? []));
  return {
    medians: Object.fromEntries([...names].map((name) => [name, medianOf(name)])),
    ratio(name, other) {
      const ratios = rounds
        .filter((round) => name in round && other in round)
        .map((round) => median(round[name].map((value, i) => value / round[other][i])));
      if (ratios.length === 0) return undefined;
      return { median: median(ratios), lowest: Math.min(...ratios), highest: Math.max(...ratios) };
    },
  };
}

/** For what cannot share a process, such as whole commands: measures each once in every round. */
export async function interleaved(
  names: string[],
  count: number,
  measure: (name: string) => Promise<number> | number,
): Promise<Rounds> {
  const rounds = Array.from({ length: count }, (): Samples => ({}));
  for (const round of rounds) {
    for (const name of names) round[name] = [await measure(name)];
  }
  return summarise(rounds);
}
