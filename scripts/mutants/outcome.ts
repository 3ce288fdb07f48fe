/** What became of one planted fault. `line` counts from 1. */
export type Outcome = {
  file: string;
  line: number;
  original: string;
  mutated: string;
  status: 'killed' | 'survived' | 'equivalent';
};

/** The fault on one line, such as `a < b -> a <= b`. */
export function changeOf({ original, mutated }: Pick<Outcome, 'original' | 'mutated'>): string {
  return `${original} -> ${mutated}`.replace(/\s+/g, ' ');
}
