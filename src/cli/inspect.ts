import type { Command } from 'commander';
import type { Notice } from '../base/notices.js';
import { formatCount, plural } from '../base/text.js';
import { describeInterval, isIntraday } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import { isPattern } from '../feeds/containers/paths.js';
import { findGaps, type Gaps } from '../feeds/csv/gaps.js';
import type { CSVData } from '../feeds/csv/index.js';
import type { Reading } from '../feeds/csv/reading.js';
import { listed } from '../feeds/csv/refusal.js';
import type { LoadedFeed } from '../feeds/bars.js';
import { addCsvFlags, type CsvFlags, openData } from './data-flags.js';
import { printJson, printLines } from './output.js';

const SHOWN = ['open', 'high', 'low', 'close', 'volume'] as const;
const SEPARATOR_NAMES: Record<string, string> = {
  '\t': 'tabs',
  ' ': 'blanks',
  ',': 'commas',
  ';': 'semicolons',
};

type ShownBar = { datetime: string } & Record<(typeof SHOWN)[number], number>;

interface Inspection extends Reading, Pick<LoadedFeed, 'timeframe' | 'compression' | 'warnings'> {
  readonly file: string;
  readonly name: string;
  readonly count: number;
  readonly tz: string;
  readonly adjusted: boolean;
  readonly first: ShownBar;
  readonly last: ShownBar;
  readonly gaps: Gaps;
  readonly notices: readonly Notice[];
}

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how a price file is read')
    .argument('<path...>', 'price files, a folder, a pattern, or - for standard input')
    .option('--json', 'print one JSON document');
  addCsvFlags(command).action(async (paths: string[], flags: CsvFlags & { json?: boolean }) => {
    const found: Inspection[] = [];
    for (const path of paths) {
      // A pattern shows each file, as it does once a shell has expanded it.
      for (const feed of await openData(path, flags, isPattern(path) ? 'file' : 'one'))
        found.push(inspect(feed));
    }
    if (!flags.json) printLines([found.map(describe).join('\n\n')]);
    else printJson(flags.allSymbols || found.length > 1 ? { feeds: found } : found[0]);
  });
}

function inspect(feed: CSVData): Inspection {
  const loaded = feed.load();
  const { bars, timeframe, compression, session, warnings, notes = [] } = loaded;
  const zone = Zone.named(session.tz);
  const barAt = (index: number): ShownBar =>
    Object.fromEntries([
      ['datetime', zone.format(bars.time.at(index)!, isIntraday(timeframe))],
      ...SHOWN.map((name) => [name, bars.columns[name].at(index)]),
    ]) as ShownBar;
  return {
    file: feed.files[0],
    name: feed.name,
    count: bars.time.length,
    timeframe,
    compression,
    tz: session.tz,
    adjusted: feed.adjusted,
    first: barAt(0),
    last: barAt(-1),
    ...feed.reading!,
    gaps: findGaps(loaded),
    warnings: feed.warnings,
    notices: [...warnings.map(noticeOf('warning')), ...notes.map(noticeOf('note'))],
  };
}

function noticeOf(level: Notice['level']): (message: string) => Notice {
  return (message) => ({ code: 'data', level, message, count: 1 });
}

function describe(found: Inspection): string {
  const { first, last, gaps, symbols, unused_columns: unused } = found;
  const zone = isIntraday(found.timeframe) ? ` (${found.tz})` : '';
  const bar = (shown: ShownBar): string =>
    `${shown.datetime}  ${SHOWN.map((name) => `${name} ${shown[name]}`).join('  ')}`;
  const separator = SEPARATOR_NAMES[found.separator ?? ''] ?? `"${found.separator}"`;
  const header = found.header_line === null ? 'no header' : `header on line ${found.header_line}`;
  const width = Math.max(...Object.keys(found.columns).map((line) => line.length));
  const canAdjust = 'adj_close' in found.columns ? ' (--adjust scales them by the adjusted close)' : '';
  const sections: Record<string, readonly string[]> = {
    File: [
      found.encoding === null
        ? `${found.file}: ${found.format}${found.header_line === null ? '' : `, ${header}`}`
        : `${found.file}: ${found.encoding}, ${separator}, decimal ${found.decimal === '.' ? 'point' : 'comma'}, ${header}`,
    ],
    Symbol: symbols.length > 1 ? [`${found.name}, one of ${formatCount(symbols.length)}`] : symbols,
    Bars: [
      `${plural(found.count, 'bar')} of ${describeInterval(found)}, ${first.datetime} to ${last.datetime}${zone}`,
    ],
    Dates: [found.date_format],
    Prices: [found.adjusted ? 'scaled by the adjusted close' : `as written${canAdjust}`],
    Columns: Object.entries(found.columns).map(([line, name]) => `${line.padEnd(width)}  ← ${name}`),
    Unused: unused.length > 0 ? [listed(unused)] : [],
    First: [bar(first)],
    Last: [bar(last)],
    Gaps:
      gaps.count === 0
        ? ['none']
        : [
            `${formatCount(gaps.count)}, the longest:`,
            ...gaps.longest.map(({ from, to }) => `${from} to ${to}`),
          ],
    Warnings: found.warnings.length > 0 ? found.warnings : ['none'],
  };
  return Object.entries(sections)
    .flatMap(([title, lines]) =>
      lines.map((line, i) => `${(i === 0 ? title : '').padEnd(10)}${line.replace(/\s*\n\s*/g, ' ')}`),
    )
    .join('\n');
}
