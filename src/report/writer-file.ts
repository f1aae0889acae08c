import { outputFor } from '#report/writer-output';
import { isPlainObject, mustBe, requireBoolean, requireWhole } from '../checks/values.js';
import { linesIn } from '../lines/fields.js';
import type { Line } from '../lines/line.js';
import { inline, outline } from '../lines/outline.js';
import { type CsvCell, csvRow, printable } from '../base/text.js';
import { isIntraday } from '../time/timeframe.js';
import type { Strategy } from '../components/strategy.js';
import { Writer } from '../components/writer.js';
import { DataFeed } from '../feeds/data-feed.js';
import { Indicator } from '../indicators/indicator.js';
import type { TextOutput } from './text-output.js';

/** Anything that takes text, such as a Node stream. */
interface TextSink {
  write(text: string): unknown;
  end?(): unknown;
}

type Column = [heading: string, read: () => CsvCell];

/** Writes a run's params and analyzer results, and with `csv` first a row for each step. */
export class WriterFile extends Writer<typeof WriterFile> {
  static params = {
    /** A path, or anything with a `write` method. Null is standard output. */
    out: null as string | TextSink | null,
    /** Whether to call `end` on a stream afterwards. */
    close_out: false,
    csv: false,
    csvsep: ',',
    /** Whether each row starts with its number. */
    csv_counter: true,
    /** The decimals to round numbers to. Null keeps every digit. */
    rounding: null as number | null,
  };

  #output!: TextOutput;
  #columns: Column[] = [];

  start(): void {
    const { out, csv } = checked(this.p);
    this.#output = outputFor(out, this) ?? sinkOutput(out as TextSink, this.p.close_out);
    if (!csv) return;
    const [{ journal, datas }] = this.strategies;
    this.#columns = [
      ['datetime', () => journal.key(journal.steps - 1)],
      ...datas.flatMap(feedColumns),
      ...this.strategies.flatMap((strategy) =>
        strategyColumns(strategy, this.strategies.length > 1 ? `${this.#nameOf(strategy)}.` : ''),
      ),
    ];
    if (this.p.csv_counter) this.#columns.unshift(['id', () => journal.steps]);
    this.#row(this.#columns.map(([heading]) => heading));
  }

  next(): void {
    if (this.p.csv) this.#row(this.#columns.map(([, read]) => read()));
  }

  stop(): void {
    if (this.p.csv) this.#writeResultRows();
    else this.#writeOutline();
    this.#output.commit();
  }

  abort(): void {
    this.#output?.discard();
  }

  /** The results are cells too, so that nothing in them can run as a formula. */
  #writeResultRows(): void {
    this.#output.write('\n');
    this.#row(['strategy', 'section', 'key', 'value']);
    for (const strategy of this.strategies) {
      for (const [section, result] of [['params', strategy.p] as const, ...resultsOf(strategy)]) {
        for (const cells of flatten(result, '')) this.#row([this.#nameOf(strategy), section, ...cells]);
      }
    }
  }

  #writeOutline(): void {
    for (const strategy of this.strategies) {
      const parts = { params: { ...strategy.p }, analyzers: Object.fromEntries(resultsOf(strategy)) };
      const lines = outline({ [this.#nameOf(strategy)]: parts }, (value) => String(this.#rounded(value)));
      this.#output.write(`${printable([...lines].join('\n'))}\n`);
    }
  }

  #row(cells: readonly CsvCell[]): void {
    const shown = cells.map((cell) =>
      typeof cell === 'number' ? this.#rounded(cell) : typeof cell === 'string' ? printable(cell) : cell,
    );
    this.#output.write(csvRow(shown, this.p.csvsep));
  }

  #rounded(value: number): number {
    const { rounding } = this.p;
    return rounding === null ? value : Number(value.toFixed(Math.min(rounding, 100)));
  }

  /** The class's name, with its position if another strategy has the same. */
  #nameOf(strategy: Strategy): string {
    const { name } = strategy.constructor;
    const shared = this.strategies.some((other) => other !== strategy && other.constructor.name === name);
    return shared ? `${name}${this.strategies.indexOf(strategy)}` : name;
  }
}

function sinkOutput(sink: TextSink, close: boolean): TextOutput {
  return { write: (text) => sink.write(text), commit: () => void (close && sink.end?.()), discard() {} };
}

function checked(p: WriterFile['p']): WriterFile['p'] {
  const { out, csvsep, rounding } = p;
  if (out !== null && (typeof out === 'string' ? out === '' : typeof out.write !== 'function')) {
    throw mustBe('The param out of WriterFile', 'a path, or an object with a write() method', out);
  }
  if (typeof csvsep !== 'string' || !/^[^\w"'.+\-=@\r\n]$/.test(csvsep)) {
    throw mustBe('The param csvsep of WriterFile', 'one character, such as "," or ";"', csvsep);
  }
  if (rounding !== null) requireWhole('The param rounding of WriterFile', rounding, 0);
  for (const name of ['close_out', 'csv', 'csv_counter'] as const)
    requireBoolean(`The param ${name} of WriterFile`, p[name]);
  return p;
}

function lineColumns(label: string, lines: Readonly<Record<string, Line>>): Column[] {
  return Object.entries(lines).map(([name, line]) => [`${label}.${name}`, () => line.get(0)]);
}

function feedColumns(feed: DataFeed): Column[] {
  const { datetime, open, high, low, close, ...rest } = feed.lines;
  const intraday = isIntraday(feed.timeframe);
  const stamp = (): string => datetime.date(0) + (intraday ? `T${datetime.time(0)}` : '');
  return [
    [`${feed.name}.datetime`, () => (feed.length > 0 ? stamp() : null)],
    ...lineColumns(feed.name, { open, high, low, close, ...rest }),
  ];
}

function strategyColumns(strategy: Strategy, prefix: string): Column[] {
  const indicators = [...linesIn(strategy)].flatMap(([line, label]): Column[] => {
    if (line instanceof DataFeed) return [];
    const several = line instanceof Indicator && Object.keys(line.lines).length > 1;
    return several ? lineColumns(prefix + label, line.lines) : [[prefix + label, () => line.get(0)]];
  });
  const observers = strategy.stats
    .getitems()
    .flatMap(([name, { csv, lines }]) => (csv ? lineColumns(prefix + name, lines) : []));
  return [...indicators, ...observers];
}

function resultsOf({ analyzers }: Strategy): [string, unknown][] {
  return analyzers
    .getitems()
    .flatMap(([name, each]): [string, unknown][] => (each.csv ? [[name, each.get_analysis()]] : []));
}

/** A row for each leaf of a result: its dotted path, then its value, or the values of a flat list. */
function* flatten(value: unknown, path: string): Generator<CsvCell[]> {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (!items.some(isNested)) return yield [path, ...items.map(toCell)];
  for (const [key, inner] of value instanceof Map ? value : Object.entries(value as object)) {
    const label = String(toCell(key));
    yield* flatten(inner, path === '' ? label : `${path}.${label}`);
  }
}

function isNested(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Map || isPlainObject(value);
}

function toCell(value: unknown): CsvCell {
  const isCell = value == null || ['string', 'number', 'boolean'].includes(typeof value);
  return isCell ? (value as CsvCell) : inline(value);
}
