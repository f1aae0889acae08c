/**
 * What the command line runs when no analyzer is named. `sharpe` and `returns` take the data's own periods a year and
 * leave deposits out, so that they agree with the summary.
 */
export const DEFAULT_ANALYZERS: readonly {
  readonly source: string;
  readonly params: Readonly<Record<string, string>>;
}[] = [
  {
    source: 'SharpeRatio',
    params: { _name: 'sharpe', timeframe: 'Days', annualize: 'true', factor: 'auto', time_weighted: 'true' },
  },
  { source: 'DrawDown', params: { _name: 'drawdown' } },
  { source: 'Returns', params: { _name: 'returns', tann: 'auto', time_weighted: 'true' } },
  { source: 'TradeAnalyzer', params: { _name: 'trades' } },
  { source: 'SQN', params: { _name: 'sqn' } },
];
