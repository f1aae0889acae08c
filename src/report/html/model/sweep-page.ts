// Shared by Node and the browser.
import type { Notice } from '../../../base/notices.js';
import type { Cell, Figure, Table } from './table.js';

export interface SweepPage {
  readonly title: string;
  readonly subtitle: string;
  readonly headline: readonly Figure[];
  /** The verdict, and then the figures beside it. */
  readonly verdicts: readonly [string, string];
  readonly holding?: Table;
  readonly notices: readonly Notice[];
  /** Best first. The columns are the rank, the varied params, the score, and then other figures. */
  readonly runs: Table;
  /** How many of the worst runs did not fit. */
  readonly leftOut: number;
  /** How many runs come before the first that does not qualify. */
  readonly qualified: number;
  /** How many params are varied. */
  readonly varied: number;
  readonly lowerIsBetter: boolean;
  /** The columns of `runs` in which the highest is best. */
  readonly highestFirst: readonly number[];
  /** The command that does one run, without the varied params. */
  readonly command?: string;
  /** The search, the data and the costs, by heading. */
  readonly settings: Readonly<Record<string, readonly Figure[]>>;
  readonly walk?: {
    readonly heading: string;
    readonly summary: string;
    readonly windows: Table;
    /** Wall times in milliseconds. */
    readonly times: readonly number[];
    readonly intraday: boolean;
    readonly values: readonly number[];
    readonly held: readonly (number | null)[];
  };
}

/** A word as a POSIX shell takes it literally. */
export function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** ` --param fast=5 --param slow=20`. */
export function flagsOf(names: readonly string[], values: readonly Cell[]): string {
  return names.map((name, i) => ` --param ${quoted(`${name}=${values[i]}`)}`).join('');
}
