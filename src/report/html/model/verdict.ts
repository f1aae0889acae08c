/** The checks of `verify`, in their order. */
export type CheckName =
  'repeat' | 'look-ahead' | 'foresight' | 'fills' | 'luck' | 'selection' | 'record' | 'costs';

/** What one check of `verify` found. */
export interface Check {
  name: CheckName;
  /** A skipped check is never a pass. */
  status: 'ok' | 'doubt' | 'fail' | 'skipped';
  /** The finding, or why the check was skipped, in plain sentences. */
  message: string;
  /** What to do about a failure. */
  fix?: string;
  /** What the check measured. Shares are fractions, and what is undefined is null. */
  figures: Record<string, number | string | string[] | null>;
}

/** The verdict on one backtest, and the checks behind it. */
export interface Verification {
  verdict: 'broken' | 'unproven' | 'fragile' | 'no fault found';
  /** The verdict in plain sentences. */
  summary: string;
  /** All eight, always. */
  checks: Check[];
  /** What decided the shuffles and the resamples. */
  seed: number;
}
