import type { Notice } from '../../base/notices.js';
import { formatCount, formatNumber } from '../../base/text.js';
import type { Strategy } from '../../components/strategy.js';
import { Holding } from '../exports.js';
import { BenchmarkFigures } from './benchmark.js';
import { heldFeedsOf } from './held-feeds.js';

const NOTE_OVER = 0.05;
const WARN_OVER = 0.25;

/** Says so if a finished run waited long for its first `next()`, since those steps count in every figure. */
export function warmUpNotice(strategy: Strategy): Notice | undefined {
  const { journal } = strategy;
  const { warmup, steps } = journal;
  if (warmup === steps || warmup <= NOTE_OVER * steps) return undefined;
  // A strategy that trades from prenext() has not waited, and a later start would lose those trades.
  if (journal.fill_count > 0 && journal.fill_at(0).step < warmup) return undefined;
  const wait =
    `The strategy waited ${formatCount(warmup)} of ${formatCount(steps)} bars for its first next(), ` +
    `on ${journal.key(warmup)}, and the figures count that time as spent in cash.`;
  const level = warmup > WARN_OVER * steps ? 'warning' : 'note';
  const figures = level === 'warning' ? sharpesFrom(strategy, warmup) : '';
  const fix = "Measure from there with --start auto (in a program, startdate: 'auto').";
  return { code: 'warm-up', level, message: `${wait}${figures} ${fix}`, count: 1 };
}

function sharpesFrom(strategy: Strategy, step: number): string {
  const holding = new Holding(strategy, heldFeedsOf(strategy), step);
  const { strategy_sharpe, benchmark_sharpe } = new BenchmarkFigures(strategy, holding).soFar(true);
  if (strategy_sharpe === null && benchmark_sharpe === null) return '';
  const [ours, theirs] = [strategy_sharpe, benchmark_sharpe].map((each) =>
    each === null ? 'n/a' : formatNumber(each),
  );
  return ` From that bar on, its Sharpe ratio is ${ours}, against ${theirs} for holding ${holding.name}.`;
}
