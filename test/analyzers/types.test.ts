import { readdirSync } from 'node:fs';
import ts from 'typescript';

const FILE = 'test/analyzers/sample.ts';

/** Each line marked `@ts-expect-error` must fail to compile, and nothing else. */
const SAMPLE = `
import { analyzers as A, Cerebro, observers, TimeFrame, WriterFile } from 'cerebro-ts';

class Doubled extends A.Returns {
  stop(): void {
    super.stop();
    this.rets.rtot = 2 * (this.rets.rtot ?? 0);
  }
}

const [{ analyzers }] = new Cerebro()
  .addanalyzer(A.SharpeRatio_A, { _name: 'sharpe', timeframe: TimeFrame.Days, factor: 365 })
  .addanalyzer(A.DrawDown, { _name: 'drawdown', fund: true })
  .addanalyzer(A.TradeAnalyzer, { _name: 'trades' })
  .addanalyzer(A.TimeReturn, { _name: 'months', timeframe: 'Months', data: 'spy' })
  .addanalyzer(A.Calmar, { _name: 'calmar', timeframe: 'Years', period: 3 })
  .addanalyzer(A.Transactions, { _name: 'fills' })
  .addanalyzer(A.PyFolio, { _name: 'pyfolio' })
  .addanalyzer(A.TradeList, { _name: 'list' })
  .addanalyzer(Doubled, { _name: 'doubled', tann: 1 })
  .addobserver(observers.Benchmark, { timeframe: 'NoTimeFrame' })
  .addwriter(WriterFile, { csv: true, out: process.stderr })
  .run();

export const numbers: number[] = [
  analyzers.drawdown.get_analysis().max.drawdown,
  analyzers.trades.get_analysis().long.pnl.won.max,
  analyzers.fills.rets['2024-01-02'][0][1],
  analyzers.list.rets.closed[0].mae,
  analyzers.pyfolio.get_pf_items()[0].rows.length,
  // @ts-expect-error
  analyzers.sharpe.get_analysis().sharperatio,
  // @ts-expect-error
  analyzers.trades.rets.len.min,
];

// @ts-expect-error
analyzers.drawdown.rets.maxdrawdown;
// @ts-expect-error
new Cerebro().addanalyzer(A.SharpeRatio, { riskfree: 0 });
// @ts-expect-error
new Cerebro().addanalyzer(A.TimeReturn, { timeframe: 'Daily' });
// @ts-expect-error
new Cerebro().addobserver(observers.Trades, { pnl: true });
`;

test('params and results have exact types, and the examples compile', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
    paths: { 'cerebro-ts': [ts.sys.resolvePath('src/index.ts')] },
    rootDir: '.',
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === FILE ? SAMPLE : ts.sys.readFile(path));
  const files = [
    FILE,
    ...readdirSync('examples')
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `examples/${name}`),
  ];
  const program = ts.createProgram(files, options, host);
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)!));
  expect(ts.formatDiagnostics(errors, host)).toBe('');
});
