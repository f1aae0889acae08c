/** How much of a run the page holds. Whatever goes over a limit is aggregated or left out, and the page says so. */
export interface Limits {
  /** The points of the account's chart. */
  readonly points: number;
  /** The numbers in all charts of feeds together. */
  readonly chartValues: number;
  readonly feeds: number;
  readonly trades: number;
  readonly orders: number;
  /** The cells of all analyzers' results together. */
  readonly analyzerCells: number;
}

/** The limits at a `share` of their full size. */
export function limitsAt(share: number): Limits {
  const scaled = (full: number): number => Math.ceil(full * share);
  return {
    points: scaled(60_000),
    chartValues: scaled(2_600_000),
    feeds: scaled(2_000),
    trades: scaled(20_000),
    orders: scaled(5_000),
    analyzerCells: scaled(120_000),
  };
}
