import { tStatistic } from '../../statistics/significance.js';
import type { Evidence } from '../evidence.js';
import { gainsOf, isAtEarlierClose } from '../repricing.js';
import { sum } from '../returns.js';
import { type Finding, finePercent, percent, sentences, skipped } from '../words.js';

/** What a side is taken to cost where the run sets no costs. */
const USUAL_COST = 0.001;
const LEAST_T = 2;

/** Check 8: the profit would survive higher costs, and fills that come a bar late. */
export function checkCosts({ strategy, returns }: Evidence): Finding {
  const { fills, value, costs } = strategy.journal;
  const growth = sum(returns.map(Math.log1p));
  if (!(growth > 0) || fills.length === 0) return skipped('There is no profit for costs to take.');
  const turnover = sum(
    fills.map(({ step, notional }) => (value[step] > 0 ? Math.abs(notional) / value[step] : 0)),
  );
  const headroom = growth / turnover;
  const cost =
    (costs.fees + costs.spread + costs.slippage) / sum(fills.map(({ notional }) => Math.abs(notional)));
  const thin = headroom < (cost > 0 ? cost : USUAL_COST);

  // A late fill would pay its slippage and spread too, so the delay counts from the open, or from an earlier close.
  const losses = gainsOf(strategy, (fill, offers) => [
    isAtEarlierClose(strategy, fill) ? fill.price : offers.at(fill.step),
    offers.after(fill.step),
  ]);
  const [delay_share, delay_t] =
    losses.length > 0 ? [sum(losses) / sum(returns), tStatistic(losses)] : [NaN, NaN];
  const hurried = delay_share > 0.5 && delay_t >= LEAST_T;

  const message = sentences(
    headroom < 1
      ? `A further ${finePercent(headroom)} a side would take all the profit.`
      : 'It trades too little for costs to take the profit.',
    cost > 0
      ? `The run pays ${finePercent(cost)}.`
      : `The run pays nothing to trade${thin ? `, so ${finePercent(USUAL_COST)} is assumed` : ''}.`,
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
