/** What the command line asks of a section. */
export interface Options {
  /** Matches the names of the cases to run. */
  only?: RegExp;
  /** Each section has its own default. */
  rounds?: number;
  /** The commit with which the section `release` pairs the working tree. */
  against?: string;
  /** Whether the figures go into the manual. */
  update?: boolean;
}

export function chosen(names: string[], only: RegExp | undefined): string[] {
  return names.filter((name) => only?.test(name) ?? true);
}
