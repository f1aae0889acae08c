import { formatCell } from '../../model/format.js';
import type { Style } from '../../model/table.js';
import { roundStep } from '../../model/ticks.js';
import { div, element } from '../dom.js';
import { Legend } from './legend.js';

export interface ColumnChart extends Style {
  /** What is written under each group of columns. */
  readonly labels: readonly string[];
  /** Each has one value per label. */
  readonly series: readonly {
    readonly label: string;
    readonly values: readonly (number | null)[];
    readonly colourAt: (index: number) => string;
  }[];
  /** For a histogram, whose labels stand at the left edges: each bin in words, the one from 0, and the whole. */
  readonly bins?: { readonly titles: readonly string[]; readonly zero: number; readonly summary: string };
  readonly short?: boolean;
}

/** The pixels that a character of a label takes, and those between two labels. */
const [CHARACTER, GAP] = [6.5, 12];

/** A round percentage, without idle decimals. */
export function shortPercent(fraction: number): string {
  return `${formatCell(100 * fraction)}%`;
}

/** Groups of columns, with a legend that follows the pointer. */
export function columnChart(data: ColumnChart): HTMLElement {
  const { labels, series, bins } = data;
  const values = series.flatMap((each) => each.values.map(Number));
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = Math.max(bins ? 1 : 0, roundStep(most - least || 0.01, data.short ? 3 : 5));
  const low = Math.floor(least / step);
  const high = Math.max(low + 1, Math.ceil(most / step));
  const share = (amount: number): string => `${(100 * amount) / step / (high - low)}%`;

  const ticks = Array.from({ length: high - low + 1 }, (_, i) => {
    const value = (low + i) * step;
    const tick = div(
      value === 0 ? 'tick zero' : 'tick',
      element('span', {}, bins ? formatCell(value) : shortPercent(value)),
    );
    tick.style.bottom = share(i * step);
    return tick;
  });

  const legend = new Legend();
  const rest = bins ? -1 : labels.length - 1;
  legend.add({ label: '', textAt: (i) => (bins?.titles ?? labels)[i] ?? bins!.summary });
  for (const { label, values, colourAt } of series)
    legend.add({
      label,
      colour: bins ? undefined : colourAt(0),
      textAt: (i) => (i < 0 ? '' : formatCell(values[i], data)),
    });
  legend.show(rest);

  const captions = labels.map((label) => element('span', {}, label));
  const groups = captions.map((caption, i) => {
    const columns = series.map(({ values, colourAt }) => {
      const [column, value] = [element('i'), values[i] ?? 0];
      Object.assign(column.style, {
        bottom: share(Math.min(0, value) - low * step),
        height: value === 0 ? 0 : `max(1px, ${share(Math.abs(value))})`,
        background: colourAt(i),
      });
      return column;
    });
    return element('div', { className: 'group', onpointerenter: () => legend.show(i) }, ...columns, caption);
  });
  const plot = element(
    'div',
    { className: 'plot', onmouseleave: () => legend.show(rest) },
    ...ticks,
    ...groups,
  );

  // Only as many labels as fit.
  const room = GAP + CHARACTER * Math.max(...labels.map(({ length }) => length));
  new ResizeObserver(() => {
    const every = Math.max(1, roundStep(room * labels.length, plot.clientWidth || 1));
    captions.forEach((caption, i) => (caption.hidden = (i - (bins?.zero ?? rest)) % every !== 0));
  }).observe(plot);
  return div(`column-chart${bins ? ' bins' : ''}${data.short ? ' short' : ''}`, legend.element, plot);
}
