import { commonest } from '../../statistics/sample.js';
import { show } from '../../base/errors.js';
import { filledWidth } from './cells.js';
import { splitDate } from './dates.js';
import { type Named, type Role, roleOf, wordsOf } from './header-names.js';
import type { Layout } from './layout.js';
import { isMissing, isNumber } from './numbers.js';
import type { COLUMN_OPTIONS, ReadOptions } from './options.js';
import { listed, Refusal } from './refusal.js';

/** The column that an option asks for where there is to be none. */
export const NONE = -1;

/** A file's columns: their names, and what their first cells look like. */
export class Heading {
  /** One for each column. They are empty where the file has none. */
  readonly names: readonly string[];
  readonly roles: (Named | undefined)[];
  /** The cells that a row usually has. */
  readonly usualWidth: number;
  private readonly cellsByColumn: string[][] = [];

  constructor(
    readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    this.usualWidth = commonest(layout.sample.map(({ cells }) => cells.length));
    this.names = layout.header ? this.alignedNames(layout.header.cells) : Array(this.usualWidth).fill('');
    this.roles = this.names.map(roleOf);
  }

  /** The column as messages call it. */
  label(column: number): string {
    return this.names[column] ? this.names[column].slice(0, 60) : `column ${column}`;
  }

  /** The column's first cells, but for missing ones. */
  cells(column: number): readonly string[] {
    return (this.cellsByColumn[column] ??= this.layout.sample
      .map(({ cells }) => cells[column] ?? '')
      .filter((cell) => !isMissing(cell)));
  }

  /** Whether most of the column's first cells pass a test. A bad cell should be named, not hide its column. */
  mostly(column: number, test: (cell: string) => unknown): boolean {
    const cells = this.cells(column);
    let wanted = Math.ceil(cells.length / 2);
    return cells.some((cell) => test(cell) && --wanted === 0);
  }

  isNumeric(column: number): boolean {
    return this.mostly(column, isNumber);
  }

  /** An indicator's column starts empty. */
  mayBeNumeric(column: number): boolean {
    return this.isNumeric(column) || this.cells(column).length === 0;
  }

  /** The columns with a role, likeliest first. */
  withRole(role: Role, among: readonly number[] = [...this.names.keys()]): number[] {
    const found = among.filter((column) => this.roles[column]?.role === role);
    return found.sort((a, b) => this.roles[a]!.rank - this.roles[b]!.rank);
  }

  /** The column that an option names, `NONE`, or nothing if the option is not set. */
  chosen(option: (typeof COLUMN_OPTIONS)[number]): number | undefined {
    const given = this.options[option];
    if (given === undefined) return undefined;
    if (given === null || given === NONE) return NONE;
    const column = typeof given === 'number' ? given : this.named(given);
    if (column >= 0 && column < this.names.length) return column;
    // backtrader's default for open interest is the seventh column, which most files lack.
    if (option === 'openinterest' && given === 6) return NONE;
    throw this.lacking(
      `there is no column ${show(given)}, which ${option} asks for.`,
      'Set it to -1 if there is none.',
    );
  }

  /** The refusal of a file that lacks a column. */
  lacking(cause: string, fix: string, Kind = Refusal): Refusal {
    const { header, sample } = this.layout;
    const found = header
      ? `The columns are ${listed(this.names)}.`
      : `There is no header, and the first row has ${listed(sample[0].cells)}. Columns count from 0.`;
    return new Kind(`${cause} ${found} ${fix}`, (header ?? sample[0]).line || undefined);
  }

  private named(name: string): number {
    if (this.names.includes(name)) return this.names.indexOf(name);
    const key = wordsOf(name).join('');
    return key ? this.names.findIndex((each) => wordsOf(each).join('') === key) : NONE;
  }

  /** R leaves the first column out of the header, and blanks cut a date from its time. */
  private alignedNames(header: readonly string[]): string[] {
    const names = header.map((name, column) => (column === 0 ? name.replace(/^#\s*/, '') : name));
    const first = this.layout.sample[0].cells;
    // Under a header of two levels, pandas names the dates in a row of its own.
    const index = this.layout.labels.find(
      ({ cells }) => filledWidth(cells) === 1 && roleOf(cells[0])?.role === 'date',
    );
    if (index && !names.some((name) => roleOf(name)?.role === 'date')) names[0] = index.cells[0];
    if (filledWidth(first) === names.length + 1) {
      const date = names.findIndex((name) => roleOf(name)?.role === 'date');
      if (date >= 0 && /^\d\d?:\d\d/.test(first[date + 1])) names.splice(date + 1, 0, 'Time');
      else if (date < 0 ? splitDate(first[0]) : !splitDate(first[date]) && splitDate(first[date + 1]))
        names.unshift('');
    }
    return names;
  }
}
