// The one way from a table's rows to a feed's bars, whatever the table came in.
import { plural, printable } from '../../base/text.js';
import { DAY, isIntraday } from '../../time/timeframe.js';
import { Zone } from '../../time/zone.js';
import type { Columns, LoadedFeed, SourceBars } from '../bars.js';
import { inferInterval } from '../infer-interval.js';
import { loadBars } from '../load.js';
import type { Draft } from './draft.js';
import { settleMissing } from './missing.js';
import type { ReadOptions } from './options.js';
import { checkPrices } from './price-checks.js';
import { naming, option } from './refusal.js';
import { scalePrices } from './scale.js';
import { stampHintOf } from './stamp-hint.js';
import { putInOrder } from './time-order.js';
import { PRICES } from './value-columns.js';

/** `refine` may change the bars as written, once they are complete and in order. */
export function settle(draft: Draft, options: ReadOptions, refine?: (draft: Draft) => void): LoadedFeed {
  naming(draft, () => {
    warnOfLayout(draft, options);
    settleMissing(draft, options);
    scalePrices(draft, options);
    putInOrder(draft, options);
    refine?.(draft);
    checkPrices(draft, options);
    draft.warnOfBadRows();
  });
  // Times with no offset are in the file's own zone, which matters once they are to be shown in another.
  const tzinput = options.tzinput ?? (options.tz && draft.file.zone);
  return loadBars(printable(draft.label), sourceBarsOf(draft, options), { ...options, tzinput });
}

function warnOfLayout(draft: Draft, options: ReadOptions): void {
  const { totals, remarks, comments } = draft.file.skipped;
  if (totals.length > 0)
    draft.warn('the row has prices but no date, so it was taken for a total and skipped.', totals[0]);
  const skipped = [
    [remarks, 'with a note in place of prices'],
    [comments, 'with prices but a # in front'],
  ] as const;
  for (const [lines, which] of skipped) {
    if (lines.length > 0)
      draft.warn(`skipped ${plural(lines.length, 'row')} ${which} (${draft.listOf(lines)}).`);
  }
  if (draft.file.plan.heading.layout.header || PRICES.some((line) => options[line] !== undefined)) return;
  const order = PRICES.toSorted((a, b) => draft.lines.get(a)! - draft.lines.get(b)!).join(', ');
  if (!draft.lines.has('high') || order === PRICES.join(', ')) return;
  draft.warn(
    `the columns have no names, so the order ${order} was taken from their values. ` +
      `To confirm or change it, give their numbers from 0 with ${PRICES.map(option).join(', ')}.`,
  );
}

function sourceBarsOf(draft: Draft, options: ReadOptions): SourceBars {
  const { columns, interval, rangeless, warnings, notes } = draft;
  const { heading, date } = draft.file.plan;
  return {
    ...timesOf(draft, options),
    columns: Object.fromEntries(columns) as Columns,
    interval,
    rangeless,
    stampHint: stampHintOf(heading.names, heading.names[date.column]),
    warnings,
    notes,
  };
}

function timesOf(
  { wall, offset, file }: Draft,
  { tz, tzinput, timeframe }: ReadOptions,
): Pick<SourceBars, 'wall' | 'offset'> {
  const { heading, date, clock } = file.plan;
  // pandas writes the times of a zone in UTC, with the zone beside them.
  const instants = date.epoch || (offset === 0 && wall[0] % DAY !== 0);
  if (instants && file.zone && !isIntraday(timeframe ?? inferInterval(wall).timeframe)) {
    const local = Zone.named(file.zone).wallColumn(wall);
    return { wall: local, offset: local.map((time, i) => time - wall[i]) };
  }
  const saysUtc = [date, clock].some((time) => time && /utc|gmt/i.test(heading.names[time.column]));
  const stated = offset ?? (saysUtc && tzinput === undefined ? 0 : undefined);
  // An offset of 0 for all rows marks epochs, whose date depends on the zone. A written date stays as it is.
  const written = stated === 0 && tz !== undefined && !date.epoch;
  return { wall, offset: written ? new Float64Array(wall.length) : stated };
}
