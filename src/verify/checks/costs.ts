import { tradedBy } from '../../analyzers/support/contract.js';
import { tStatistic } from '../../statistics/significance.js';
import type { Evidence } from '../evidence.js';
import { gainsOf } from '../repricing.js';
import { sum } from '../returns.js';
import { type Finding, finePercent, percent, sentences, skipped } from '../words.js';

/** What a side is taken to cost where the run sets no costs. */
const USUAL_COST = 0.001;
const LEAST_T = 2;

/** Check 8: the profit would survive higher costs, and fills that come a bar late. */
export function checkCosts({ strategy, returns, setup }: Evidence): Finding {
  const { fills, value } = strategy.journal;
  const growth = sum(returns.map(Math.log1p));
  if (!(growth > 0) || fills.length === 0) return skipped('There is no profit for costs to take.');
  const amounts = fills.map((fill) => tradedBy(strategy.journal, fill));
  const headroom = growth / sum(fills.map(({ step }, i) => (value[step] > 0 ? amounts[i] / value[step] : 0)));
  const cost = sum(fills.map(({ comm }) => comm)) / sum(amounts) + (setup.broker.slip_perc ?? 0);
  const thin = headroom < (cost > 0 ? cost : USUAL_COST);

  // A late fill would pay its slippage and spread too, so they are no part of what the delay takes.
  const losses = gainsOf(strategy, ({ step, price }, offers) => [
    setup.broker.cheat_on_close ? price : offers.at(step),
    offers.after(step),
  ]);
  const [delay_share, delay_t] =
    losses.length > 0 ? [sum(losses) / sum(returns), tStatistic(losses)] : [NaN, NaN];
  const hurried = delay_share > 0.5 && delay_t >= LEAST_T;

  const message = sentences(
    headroom < 1
      ? `A further ${finePercent(headroom)} a side would take all the profit.`
      : 'It trades too little for costs to take the profit.',
    cost > 0 ? `The run pays ${finePercent(cost)}.` : 'The run pays no costs.',
    delayInWords(delay_share, delay_t),
  );
  return {
    status: thin || hurried ? 'doubt' : 'ok',
    message,
    figures: { headroom, cost, delay_share, delay_t },
  };
}

function delayInWords(share: number, t: number): string {
  if (Number.isNaN(share)) return 'There is no market order to fill late.';
  if (share < 0.005) return 'Filling one bar late would take none of the profit.';
  const part = share < 1 ? `${percent(share)} of the profit` : 'all the profit';
  return `Filling one bar late would take ${part}${t >= LEAST_T ? '' : ', which may be chance'}.`;
}
