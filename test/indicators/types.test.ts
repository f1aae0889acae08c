import ts from 'typescript';

const FILE = 'test/indicators/sample.ts';

/** Each line marked `@ts-expect-error` must fail to compile, and nothing else. */
const SAMPLE = `
import { Indicator, Strategy, indicators as ind, type Line } from '../../src/index.js';

class Own extends Indicator<typeof Own> {
  static params = { period: 3 };
  lines = { mine: this.line(this.p.period) };
  next(): void {
    this.lines.mine.set(this.data.get(0));
    // @ts-expect-error
    this.p.perod;
  }
}

class QuickRSI extends ind.RSI {
  static params = { ...ind.RSI.params, period: 2 };
}

export class Sample extends Strategy {
  sma: ind.SMA = new ind.SMA({ period: 5, plotname: 'fast' });
  envelope: ind.KAMAEnvelope = new ind.KAMAEnvelope(this.data, { fast: 3, perc: 1 });
  own = new Own(this.sma, { period: 4 });
  all: Indicator[] = [this.sma, this.envelope, this.own, new QuickRSI({ lookback: 2 }), new ind.CrossOver(this.sma, 3)];
  averages = [ind.EMA, ind.KAMA, Own].map((movav) => new ind.ATR(this.data, { movav }));
  named: Line[] = [this.envelope.lines.kama, this.envelope.lines.top, new ind.DM().lines.plusDI, this.own.lines.mine];
  perc: number = this.envelope.p.perc;
  applied = new ind.ApplyN(this.data, { func: (values) => values[0] });

  next(): void {
    void (this.sma > new ind.SMA() && this.data.close > this.sma);
    // @ts-expect-error
    new ind.SMA(this.data, { perod: 5 });
    // @ts-expect-error
    new ind.SMA(this.data, { period: 5, perc: 5 });
    // @ts-expect-error
    new ind.SMA({ period: '5' });
    // @ts-expect-error
    new ind.SMAOscillator(this.data, { period: 5, perc: 5 });
    // @ts-expect-error
    new ind.TrueRange(this.data, { period: 5 });
    // @ts-expect-error
    new ind.ATR(this.data, { movav: 'EMA' });
    // @ts-expect-error
    new Own(this.data, { period: 5, perod: 5 });
    // @ts-expect-error
    this.envelope.lines.sma;
    // @ts-expect-error
    this.sma.lines.ema;
    // @ts-expect-error
    this.sma.lines.sma.set(1);
  }
}
`;

test('params and lines have exact types', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
    rootDir: '.',
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === FILE ? SAMPLE : ts.sys.readFile(path));
  const program = ts.createProgram([FILE], options, host);
  expect(ts.formatDiagnostics(program.getSemanticDiagnostics(program.getSourceFile(FILE)!), host)).toBe('');
});
