import { statSync } from 'node:fs';
import { relative } from 'node:path';
import { formatCount, formatNumber } from '../../base/text.js';
import type { LoadedFeed } from '../../feeds/bars.js';
import { isFile } from '../../platform/is-file.js';
import { lengthOf } from '../../time/timeframe.js';
import type { Evidence } from '../evidence.js';
import { reverseColumn } from '../reruns/mirror.js';
import { firstDifference } from '../reruns/order-log.js';
import { type Finding, listed, sentences, skipped } from '../words.js';
import { measureSignals, type Signal, tradedFeeds } from './signals.js';

const LEAST_RHO = 0.25;
const LEAST_Z = 5;
const MOST_NAMED = 5;
const TOO_GOOD = 'Honest signals stay far below that.';

/** Check 3: nothing that the strategy sees or does foretells the next bar, and it reads no price file. */
export async function checkForesight(evidence: Evidence): Promise<Finding> {
  const { strategy, files } = evidence;
  const { signals, crossed } = measureSignals(strategy);
  // With fewer pairs, not even a perfect ρ would be flagged.
  const judged = signals
    .filter(({ count }) => count >= LEAST_Z ** 2)
    .sort((a, b) => Math.abs(b.rho) - Math.abs(a.rho));
  const flagged = judged.filter(
    ({ rho, count }) => Math.abs(rho) >= Math.max(LEAST_RHO, LEAST_Z / Math.sqrt(count)),
  );
  const opened = [...files.opened].filter(isFile).sort();
  const priceFiles = new Set(files.data.filter(isFile).map(identity));
  const priceFile = opened.find((path) => priceFiles.has(identity(path)));
  const unchecked = opened.filter((path) => !priceFiles.has(identity(path))).map(shown);
  const figures = { largest_rho: judged[0]?.rho ?? null, unchecked_files: unchecked };
  const failure = (message: string, fix: string): Finding => ({ status: 'fail', message, fix, figures });
  const several = strategy.datas.length > 1;
  const foretells = (subject: string, { traded, rho }: Signal): string =>
    `${subject} foretells the next bar${several ? ` of "${traded.name}"` : ''} (ρ = ${formatNumber(rho)})`;

  if (priceFile !== undefined) {
    return failure(
      `The strategy reads the price file ${shown(priceFile)} for itself, later bars and all.`,
      'Take prices from this.data alone.',
    );
  }
  const notes: string[] = [];
  for (const signal of distinctColumns(flagged)) {
    const said = foretells(
      `The column "${signal.column}"${several ? ` of "${signal.data.name}"` : ''}`,
      signal,
    );
    if (await drivesOrders(evidence, signal))
      return failure(`${said}. ${TOO_GOOD}`, 'Put each value on the row by whose close it was known.');
    notes.push(`${said}, but reversing it leaves the orders as they are.`);
  }
  const feed = flagged.find(({ kind }) => kind === 'feed');
  if (feed)
    return failure(`${foretells(`The feed "${feed.data.name}"`, feed)}. ${TOO_GOOD}`, fixForFeed(feed));
  const position = flagged.find(({ kind }) => kind === 'position');
  const reads =
    unchecked.length > 0 && `The strategy reads ${listed(fewOf(unchecked))}, which no check looks into.`;
  if (position) {
    const message = sentences(`${foretells('The position', position)}.`, TOO_GOOD, reads);
    return failure(message, 'Find how the strategy learns of that bar before it trades.');
  }

  if (judged.length === 0)
    return { ...skipped(sentences('There is too little that varies to judge.', reads)), figures };
  const honest = judged.find((signal) => !flagged.some((each) => sameColumn(each, signal)));
  const traded = tradedFeeds(strategy).length;
  const message = sentences(
    ...notes.slice(0, MOST_NAMED),
    `Nothing ${notes.length > 0 ? 'else ' : ''}foretells the next bar too well` +
      (honest ? ` (the largest |ρ| is ${formatNumber(Math.abs(honest.rho))}).` : '.'),
    crossed < traded &&
      `Only the ${formatCount(crossed)} most traded of ${formatCount(traded)} feeds were set against the others.`,
    reads,
  );
  return { status: 'ok', message, figures };
}

function sameColumn(a: Signal, b: Signal): boolean {
  return a.data === b.data && a.column === b.column;
}

function distinctColumns(signals: Signal[]): Signal[] {
  return signals.filter(
    (signal, i) => signal.kind === 'column' && signals.findIndex((each) => sameColumn(each, signal)) === i,
  );
}

/** A run that fails on the reversed column depends on it too. */
async function drivesOrders({ reruns, orders }: Evidence, { data, column }: Signal): Promise<boolean> {
  const behind = data.sources();
  const change = (source: LoadedFeed): LoadedFeed =>
    behind.includes(source) ? reverseColumn(source, column!) : source;
  try {
    return firstDifference(orders, (await reruns.local.logged({ change })).orders) !== undefined;
  } catch {
    return true;
  }
}

function fixForFeed({ data, traded }: Signal): string {
  if (lengthOf(data) > lengthOf(traded))
    return "If its bars are dated by their start, give it stamp: 'open' (--stamp open).";
  return lengthOf(data) < lengthOf(traded)
    ? `Trade the faster feed, or check that the bars of "${traded.name}" are dated by their end.`
    : "Check that both feeds' times mark the ends of their bars, in the right zone (--stamp, --tzinput).";
}

/** The same for every name and link of a file. */
function identity(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev} ${ino}`;
}

function shown(path: string): string {
  const near = relative('.', path);
  return near.startsWith('..') ? path : near;
}

function fewOf(items: string[]): string[] {
  const more = items.length - MOST_NAMED;
  return more > 0 ? [...items.slice(0, MOST_NAMED), `${formatCount(more)} more`] : items;
}
