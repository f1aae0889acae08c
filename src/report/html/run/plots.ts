// Finds the lines worth drawing, and decides where each goes.
import type { Clock } from '../../../lines/clock.js';
import { linesIn } from '../../../lines/fields.js';
import { type Line, SERIES } from '../../../lines/line.js';
import { PLACEMENT } from '../../../components/component.js';
import { STANDARD_OBSERVERS } from '../../../observers/standard.js';
import { labelOf } from '../../../indicators/catalogue.js';
import type { Strategy } from '../../../components/strategy.js';
import { Indicator } from '../../../indicators/indicator.js';
import type { Plot } from '../model/charts.js';
import { type Edges, type Thinner } from '../model/groups.js';
import { pack } from '../model/packed.js';
import { decimalsOf, sampleIndexes } from './precision.js';

const MOST_PANES = 6;
const MOST_LINES = 30;
const MOST_LEVELS = 20;

export interface NamedLine {
  readonly label: string;
  readonly values: Float64Array;
  readonly levels?: readonly number[];
}

/** An indicator, an observer or a line that a strategy keeps. */
export interface Drawable {
  readonly label: string;
  readonly lines: readonly NamedLine[];
  readonly subplot?: boolean;
  /** The values that an indicator reads. */
  readonly input?: Float64Array;
}

export interface Layout {
  readonly overlays: NamedLine[];
  readonly panes: NamedLine[][];
  readonly notes: string[];
}

/** What the strategies keep in their fields, by the clock of the feed that it is computed on. */
export function indicatorsOf(strategies: readonly Strategy[]): Map<Clock, Drawable[]> {
  const byClock = new Map<Clock, Drawable[]>();
  const feedLines = strategies[0].datas.flatMap((feed) => Object.values(feed.lines));
  const seen = new Set(feedLines.map((line) => line[SERIES].values));
  for (const strategy of strategies) {
    const signals = strategy[PLACEMENT].host.signalLines.map((line) => [line, 'signal'] as const);
    for (const [line, path] of [...linesIn(strategy), ...signals]) {
      const { clock, values } = line[SERIES];
      const indicator = line instanceof Indicator ? line : undefined;
      if (indicator ? indicator.plotinfo.plot === false : seen.has(values)) continue;
      const label = indicator?.plotinfo.plotname ?? (indicator ? `${path}: ${labelOf(indicator)}` : path);
      const own = Object.entries(indicator?.lines ?? { line }).filter(
        ([, each]) => each[SERIES].clock === clock,
      );
      for (const [, each] of own) seen.add(each[SERIES].values);
      const drawable = {
        label,
        lines: nameLines(label, own, indicator && levelsOf(indicator)),
        subplot: indicator?.plotinfo.subplot,
        input: indicator?.data[SERIES].values,
      };
      byClock.set(clock, [...(byClock.get(clock) ?? []), drawable]);
    }
  }
  return byClock;
}

/** The observers, but for the standard ones, whose lines the chart shows anyway. */
export function observersOf(strategies: readonly Strategy[]): Drawable[] {
  return strategies
    .flatMap((strategy) => strategy.stats.getitems())
    .filter(([, observer]) => !STANDARD_OBSERVERS.some((Class) => observer instanceof Class))
    .map(([label, { lines }]) => ({ label, lines: nameLines(label, Object.entries(lines)), subplot: true }));
}

/** Those of `plothlines`, or else the bands of an oscillator. */
function levelsOf({ plotinfo, p }: Indicator): number[] | undefined {
  const { lowerband, upperband } = p as Record<string, unknown>;
  const levels = [plotinfo.plothlines ?? [lowerband, upperband]].flat().filter(Number.isFinite) as number[];
  return levels.length > 0 ? levels.slice(0, MOST_LEVELS) : undefined;
}

/** Only the first line of several carries the whole label, as they stand side by side in the legend. */
function nameLines(
  label: string,
  lines: readonly (readonly [string, Line])[],
  levels?: readonly number[],
): NamedLine[] {
  return lines.map(([name, line], i) => ({
    label: lines.length === 1 ? label : i === 0 ? `${label} ${name}` : name,
    values: line[SERIES].values,
    levels: i === 0 ? levels : undefined,
  }));
}

/** Puts each drawable over the prices, in the pane of its input, or in a pane of its own. */
export function layOut(
  drawables: readonly Drawable[],
  close: Float64Array,
  from: number,
  to: number,
): Layout {
  const { overlays, panes, notes }: Layout = { overlays: [], panes: [], notes: [] };
  const sample = sampleIndexes(from, to);
  const leftOut: string[] = [];
  for (const { label, lines, subplot, input } of drawables) {
    const host =
      subplot === false ? panes.find((pane) => pane.some(({ values }) => values === input)) : undefined;
    const reach = subplot === false ? 3 : 1.25;
    // An oscillator may be near the price by chance.
    const hasLevels = subplot !== false && lines[0]?.levels !== undefined;
    let over =
      subplot || host || hasLevels
        ? []
        : lines.filter(({ values }) => followsPrice(values, close, sample, reach));
    if (subplot === false && input === close && over.length === 0) over = [...lines];
    const apart = lines.filter((line) => !over.includes(line));
    const needsPane = !host && apart.length > 0;
    const drawn = overlays.length + panes.flat().length;
    if ((needsPane && panes.length === MOST_PANES) || drawn + lines.length > MOST_LINES) {
      leftOut.push(label);
      continue;
    }
    overlays.push(...over);
    if (needsPane) panes.push(apart);
    else host?.push(...apart);
  }
  if (leftOut.length > 0) {
    const more = leftOut.length > 5 ? ` and ${leftOut.length - 5} more` : '';
    notes.push(
      `There is no room for ${leftOut.slice(0, 5).join(', ')}${more}. Give other indicators plot: false.`,
    );
  }
  return { overlays, panes, notes };
}

/** Whether nearly all values are within a factor of the close. */
function followsPrice(values: Float64Array, close: Float64Array, sample: number[], factor: number): boolean {
  const known = sample.filter((i) => Number.isFinite(values[i]));
  if (known.length > 0 && known.every((i) => isSignal(values[i]))) return false;
  const near = known.filter((i) => values[i] / close[i] <= factor && values[i] / close[i] >= 1 / factor);
  return near.length >= 0.8 * known.length;
}

function isSignal(value: number): boolean {
  return value === 0 || Math.abs(value) === 1;
}

/** A line as the page holds it. By default its values decide the decimals. */
export function plotOf(
  { label, values, levels }: NamedLine,
  edges: Edges,
  thin: Thinner,
  decimals?: number,
): Plot {
  const points = thin(values, edges);
  const known = points.filter(Number.isFinite);
  const span = points.findLastIndex(Number.isFinite) - points.findIndex(Number.isFinite) + 1;
  const isDotted = known.length < span / 2 || known.length === 1 || /\bP?SAR\b/.test(label);
  const isBars = known.every(isSignal) || /\bhisto$/.test(label);
  decimals ??= decimalsOf(known, 0);
  return {
    label,
    shape: isDotted ? 'dots' : isBars ? 'bars' : 'line',
    decimals,
    values: pack(points, decimals),
    levels,
  };
}
