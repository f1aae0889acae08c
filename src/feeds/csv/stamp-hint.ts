import { show } from '../../base/errors.js';
import type { StampHint } from '../bars.js';
import { wordsOf } from './header-names.js';

/** Words that stand beside "open" or "start" in the name of a time column. */
const TIME_WORDS = /timestamp|time|date|period|window|candle|kline|bar|interval|utc|unix|epoch|ts|ms|at/g;

/** What a header says of the end of a bar that its times mark. `timeName` heads the column of times. */
export function stampHintOf(names: readonly string[], timeName: string): StampHint | undefined {
  const rest = wordsOf(timeName)
    .join('')
    .replace(/open(ing|ed)?|start(ed|s)?|begin/, '^');
  if (rest.replace(TIME_WORDS, '') === '^')
    return { sure: true, sign: `its time column is named ${show(timeName)}` };
  const metaTrader = names[0] === '<DATE>' || names.some((name) => /^(<TICKVOL>|tick_volume)$/.test(name));
  return metaTrader ? { sure: false, sign: 'it has a MetaTrader header' } : undefined;
}
