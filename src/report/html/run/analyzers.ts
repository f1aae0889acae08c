import { DrawDown, Returns, SharpeRatio, SQN, TradeAnalyzer } from '../../../analyzers/index.js';
import type { Strategy } from '../../../components/strategy.js';
import type { AnalyzerResult } from '../model/run-page.js';
import { resultBlocks } from './result-blocks.js';
import { describePlugIn } from './terms.js';

/** The part of the room for analyzers' results that one of them may take. */
const ANALYZER_SHARE = 1 / 4;

/** What the command line runs when no analyzer is named. The statistics say all that they do. */
const DEFAULTS = new Map<string, unknown>([
  ['sharpe', SharpeRatio],
  ['drawdown', DrawDown],
  ['returns', Returns],
  ['trades', TradeAnalyzer],
  ['sqn', SQN],
]);

function hasDefaults({ analyzers }: Strategy): boolean {
  const found = analyzers.getitems().filter(([name, each]) => each.constructor === DEFAULTS.get(name));
  return found.length === DEFAULTS.size;
}

/** The one figure of the default analyzers that Performance lacks. */
export function defaultSqnOf(strategy: Strategy): number | null | undefined {
  return hasDefaults(strategy) ? (strategy.analyzers.sqn.get_analysis().sqn as number | null) : undefined;
}

/** The results that the user asked for, in about `room` cells. */
export function analyzersOf(
  strategies: readonly Strategy[],
  names: readonly string[],
  room: number,
): AnalyzerResult[] {
  const analyzers = strategies.flatMap((strategy, i) =>
    strategy.analyzers
      .getitems()
      .filter(([name]) => !(DEFAULTS.has(name) && hasDefaults(strategy)))
      .map(([name, analyzer]) => ({ name: strategies.length > 1 ? `${names[i]}: ${name}` : name, analyzer })),
  );
  const share = room * Math.min(ANALYZER_SHARE, 1 / analyzers.length);
  return analyzers.map(({ name, analyzer }) => ({
    name,
    kind: describePlugIn(analyzer),
    blocks: resultBlocks(analyzer.get_analysis(), share),
  }));
}
