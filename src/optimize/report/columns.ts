// Figures in words, for the page.
import type { Column, Format } from '../../report/html/model/table.js';

export interface FigureColumn extends Column {
  readonly lowerIsBetter?: boolean;
  /** Whether the figure is in percent already, where the format takes a fraction. */
  readonly inPercent?: boolean;
}

const column = (label: string, format: Format, more?: Partial<FigureColumn>): FigureColumn => ({
  label,
  format,
  ...more,
});

const [SHARPE, TRADES, SQN] = [
  column('Sharpe ratio', 'ratio'),
  column('Trades', 'count'),
  column('SQN', 'ratio'),
];
const YEARLY = column('Yearly return', 'percent', { signed: true });
const DRAWDOWN = column('Max drawdown', 'percent', { lowerIsBetter: true });

/** By plain name, or by the path after an analyzer's name. */
const KNOWN = new Map<string, FigureColumn>([
  ['end_value', column('End value', 'money')],
  ['net_profit', column('Net profit', 'money', { signed: true })],
  ['total_return', column('Return', 'percent', { signed: true })],
  ['cagr', YEARLY],
  ['rnorm', YEARLY],
  ['rnorm100', { ...YEARLY, inPercent: true }],
  ['sharpe', SHARPE],
  ['sharperatio', SHARPE],
  ['sortino', column('Sortino ratio', 'ratio')],
  ['calmar', column('Calmar ratio', 'ratio')],
  ['max_drawdown', DRAWDOWN],
  ['max.drawdown', { ...DRAWDOWN, inPercent: true }],
  ['volatility', column('Volatility', 'percent', { lowerIsBetter: true })],
  ['trades', TRADES],
  ['total.closed', TRADES],
  ['win_rate', column('Win rate', 'percent')],
  ['exposure', column('Exposure', 'percent')],
  ['profit_factor', column('Profit factor', 'ratio')],
  ['expectancy', column('Expectancy', 'money', { signed: true })],
  ['sqn', SQN],
]);

/** A figure that has no entry keeps the user's own name. */
export function columnOf(figure: string): FigureColumn {
  const known = KNOWN.get(figure.slice(figure.indexOf('.') + 1));
  const words = figure.replaceAll(/[._]/g, ' ');
  return { ...(known ?? { label: words[0].toUpperCase() + words.slice(1) }), hint: figure };
}

/** Two analyzers of one kind are told apart by their names. */
export function columnsOf(figures: readonly string[]): FigureColumn[] {
  return figures
    .map(columnOf)
    .map((each, i, all) =>
      all.some(({ label }, j) => j !== i && label === each.label)
        ? { ...each, label: `${each.label} (${figures[i].split('.')[0]})` }
        : each,
    );
}
