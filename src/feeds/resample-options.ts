import { BacktestError } from '../base/errors.js';
import { requireBoolean, requireKeys, requireOneOf, requireWhole } from '../checks/values.js';
import { isIntraday, lengthOf, requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import type { Grouping } from './grouping.js';

/** The options of `resampledata` and `replaydata`. */
export interface ResampleOptions {
  /** The unit of the new bars. Default: days. */
  timeframe?: TimeFrame;
  /** Units per new bar. Default: 1. */
  compression?: number;
  /** The new feed's name. Default: the source's. */
  name?: string;
  /** Whether orders meet each source bar in turn, while the strategy sees only the long bars. Not for a replay. */
  detail?: boolean;
  /** Where intraday bars are counted from. Default: `'midnight'`. */
  anchor?: 'midnight' | 'session';
  /** Makes intraday edges come this many minutes (for `Seconds`, seconds) earlier. */
  boundoff?: number;
  /** With false, a resampled bar carries its last source bar's time. */
  adjbartime?: boolean;
  /** The same as `adjbartime`. */
  rightedge?: boolean;
  /** The same again, for daily and longer bars only. */
  bar2edge?: boolean;
  /** Accepted for ported programs. Bars are always in order, so none is late. */
  takelate?: boolean;
}

const SWITCHES = ['detail', 'adjbartime', 'rightedge', 'bar2edge', 'takelate'] as const;

/** Checks the options, and gives the bars that they ask for. */
export function groupingOf(options: ResampleOptions): Grouping {
  const known = ['timeframe', 'compression', 'name', 'anchor', 'boundoff', ...SWITCHES];
  requireKeys('option for resampling', options, known);
  for (const name of SWITCHES) requireBoolean(name, options[name] ?? false);
  const { adjbartime = true, rightedge = true, bar2edge = true, anchor = 'midnight' } = options;
  const timeframe = requireTimeFrame(options.timeframe ?? 'Days');
  const compression = requireWhole('compression', options.compression ?? 1);
  const boundoff = requireWhole('boundoff', options.boundoff ?? 0, 0);
  const timed = isIntraday(timeframe) && timeframe !== 'Ticks';
  if (timeframe === 'NoTimeFrame')
    throw new BacktestError(
      'Bars cannot be resampled to NoTimeFrame. Choose a timeframe from Ticks to Years.',
    );
  if (timed && !bar2edge)
    throw new BacktestError(
      "bar2edge: false would give intraday bars of erratic length. To count them from the open, use anchor: 'session'.",
    );
  return {
    timeframe,
    compression,
    anchored: requireOneOf('anchor', anchor, ['midnight', 'session']) === 'session',
    shift: timed ? lengthOf({ timeframe, compression: boundoff }) : 0,
    keepsTime: !(adjbartime && rightedge && bar2edge),
  };
}
