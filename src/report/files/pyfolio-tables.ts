// The inputs of a pyfolio tear sheet, made from the journal. pyfolio takes a row a day, except for transactions.
import { equityOf } from '../../analyzers/figures/equity.js';
import { DAYS, lastSteps, returnsAt } from '../../analyzers/support/periods.js';
import { TRANSACTION_COLUMNS, transactionsOf } from '../../analyzers/transactions.js';
import { money, ZERO } from '../../money/money.js';
import { finiteOrNull } from '../../statistics/sample.js';
import { csvRow } from '../../base/text.js';
import { formatDate } from '../../time/wall-time.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';

export function* returnLines(strategy: Strategy): Generator<string> {
  const { walltime } = strategy.journal;
  const days = lastSteps(walltime, DAYS);
  const { start, values } = equityOf(strategy);
  yield csvRow(['date', 'return']);
  for (const [day, each] of returnsAt(days, values, start).entries())
    yield csvRow([formatDate(walltime[days[day]]), finiteOrNull(each)]);
}

export function* positionLines({ journal, datas }: Strategy): Generator<string> {
  const { walltime, cash } = journal;
  const days = lastSteps(walltime, DAYS);
  const worths = datas.map((feed) => worthsOf(journal, feed, days));
  // pyfolio finds the cash by its column's name.
  yield csvRow(['date', ...datas.map(({ name }) => (name === 'cash' ? 'cash (feed)' : name)), 'cash']);
  for (const [day, step] of days.entries())
    yield csvRow([formatDate(walltime[step]), ...worths.map((column) => column[day]), cash[step]]);
}

export function* transactionLines({ journal, datas }: Strategy): Generator<string> {
  yield csvRow(['date', ...TRANSACTION_COLUMNS]);
  for (const [step, transaction] of transactionsOf(journal.fills, datas))
    yield csvRow([journal.key(step), ...transaction]);
}

export function* leverageLines({ journal }: Strategy): Generator<string> {
  const { walltime, value, cash } = journal;
  yield csvRow(['date', 'gross_lev']);
  for (const step of lastSteps(walltime, DAYS))
    yield csvRow([formatDate(walltime[step]), finiteOrNull((value[step] - cash[step]) / value[step])]);
}

/** A position's worth at the close of each of `steps`, found by replaying its fills and splits. */
function worthsOf(journal: Journal, feed: DataFeed, steps: Int32Array): Float64Array {
  // On one step, a split comes before the fills.
  const changes = [...journal.actions, ...journal.fills]
    .filter(({ data }) => data === feed)
    .sort((a, b) => a.step - b.step);
  const closes = journal.prices(feed);
  const scheme = journal.comminfo(feed);
  const worths = new Float64Array(steps.length);
  let [exact, size, close, next, step] = [ZERO, 0, NaN, 0, 0];
  steps.forEach((last, row) => {
    for (; step <= last; step++) if (!Number.isNaN(closes[step])) close = closes[step];
    while (changes[next]?.step <= last) {
      const change = changes[next++];
      if ('split' in change) exact = exact.times(money(change.split));
      else exact = change.size === -size ? ZERO : exact.plus(money(change.size));
      size = exact.toNumber();
    }
    worths[row] = size === 0 ? 0 : scheme.getvaluesize(size, close);
  });
  return worths;
}
