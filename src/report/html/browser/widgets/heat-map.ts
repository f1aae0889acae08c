import { formatCell } from '../../model/format.js';
import type { Style } from '../../model/table.js';
import { div, element } from '../dom.js';

export interface HeatMap extends Style {
  /** The text above the row labels. */
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly label: string; readonly values: readonly (number | null)[] }[];
  /** The value that has no colour. Default: 0. */
  readonly centre?: number;
  /** Whether values under the centre are the good ones. */
  readonly lowerIsBetter?: boolean;
  /** Whether the last column holds totals, which are set apart and coloured on a scale of their own. */
  readonly totals?: boolean;
}

/** The share of full colour in the strongest cell. Text stays legible on it in both themes. */
const STRONGEST = 60;

/** A grid of numbers, green on the good side of the centre and red on the other. */
export function heatMap(map: HeatMap): HTMLElement {
  const { corner, columns, rows, centre = 0 } = map;
  const isTotal = (column: number): boolean => map.totals === true && column === columns.length - 1;
  const reachOf = (totals: boolean): number =>
    rows
      .flatMap((row) => row.values.filter((_, column) => isTotal(column) === totals))
      .reduce<number>((most, value) => Math.max(most, Math.abs((value ?? centre) - centre)), 0);
  const [reach, totalsReach] = [reachOf(false), reachOf(true)];

  const cellOf = (value: number | null, column: number): HTMLElement => {
    const text = value === null ? '' : formatCell(value, map);
    const cell = element('td', { className: isTotal(column) ? 'total' : '' }, text);
    if (value === null || value === centre) return cell;
    const share = (STRONGEST * Math.abs(value - centre)) / (isTotal(column) ? totalsReach : reach);
    const tone = value > centre !== (map.lowerIsBetter ?? false) ? 'gain' : 'loss';
    cell.style.background = `color-mix(in srgb, var(--${tone}-fill) ${share.toFixed(1)}%, transparent)`;
    return cell;
  };

  const head = element(
    'tr',
    {},
    ...[corner, ...columns].map((text) => element('th', { scope: 'col' }, text)),
  );
  const body = rows.map(({ label, values }) =>
    element('tr', {}, element('th', { scope: 'row' }, label), ...values.map(cellOf)),
  );
  const grid = element('table', {}, element('thead', {}, head), element('tbody', {}, ...body));
  return div('heat-map scroller', grid);
}
