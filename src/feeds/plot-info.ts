/** backtrader's options for drawing a feed or an observer. The report is the same with them or without. */
export const LINE_PLOT_OPTIONS = [
  'plot',
  'subplot',
  'plotname',
  'plotmaster',
  'plotlog',
  'plotabove',
  'plotlinelabels',
  'plotylimited',
  'sameaxis',
] as const;

/** Options for drawing that are accepted for ported programs, and have no effect. */
export type LinePlotOptions = { [Key in (typeof LINE_PLOT_OPTIONS)[number]]?: unknown };
