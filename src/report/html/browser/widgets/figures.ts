import { formatCell } from '../../model/format.js';
import type { Cell, Figure, Style } from '../../model/table.js';
import { div, element } from '../dom.js';

/** The class that colours a gain or a loss. */
export function toneOf(cell: Cell, { signed }: Style): string {
  if (!signed || typeof cell !== 'number' || cell === 0) return '';
  return cell > 0 ? 'gain' : 'loss';
}

/** A row of large figures. */
export function headline(figures: readonly Figure[]): HTMLElement {
  return listOf('headline', figures);
}

/** Labels on the left and values on the right. */
export function figureList(figures: readonly Figure[]): HTMLElement {
  return listOf('figures', figures);
}

/** Labels and values that run on like text. */
export function inlineFigures(figures: readonly Figure[]): HTMLElement {
  return listOf('inline', figures);
}

function listOf(className: string, figures: readonly Figure[]): HTMLElement {
  const entries = figures.map((figure) =>
    div(
      'figure',
      element('dt', { title: figure.hint ?? '' }, figure.label),
      element('dd', { className: toneOf(figure.value, figure) }, formatCell(figure.value, figure)),
      figure.detail && element('dd', { className: 'detail' }, figure.detail),
    ),
  );
  return element('dl', { className }, ...entries);
}
