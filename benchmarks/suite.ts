// What a suite is. Each has a folder with `cases.ts`, `workloads.ts` and one module per contender.

/** Does some operations, and throws if a result is wrong. */
export interface Pass {
  readonly operations: number;
  run(): void;
}

/** What `workloads.ts` exports. */
export interface Workloads<Contender = unknown> {
  /** Sets up what is measured. For bytes it gives what makes one instance. */
  prepare(contender: Contender, workload: string, option?: string): Pass | ((n: number) => unknown);
  /** Uses a copy of the contender as the other classes of a program would. Gives what must live on. */
  warm?(contender: Contender): Pass[];
}

export interface Goal {
  /** The most that descry should take, as a multiple of the baseline. */
  readonly goal?: number | undefined;
  /** The fastest of these is the baseline. */
  readonly baseline: readonly string[];
}

export interface Case extends Goal {
  readonly title: string;
  readonly workload: string;
  /** Is passed to `prepare`. */
  readonly option?: string;
  /** Where decorators have a goal or a baseline of their own. */
  readonly decorators?: Partial<Goal>;
  /** For a case with so many classes that a few copies are enough, and compiling them takes seconds. */
  readonly isLarge?: boolean;
  /** Further contenders to show. */
  readonly others?: readonly string[];
  /** And those of a long run. */
  readonly variants?: readonly string[];
  /** Whether `--headline` picks it. */
  readonly isHeadline?: boolean;
}

export function verify(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`expected ${String(expected)}, got ${String(actual)}`);
}
