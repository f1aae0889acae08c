import { formatCell } from '../../model/format.js';
import type { Breakdown } from '../../model/run-page.js';
import { div, element, note } from '../dom.js';
import { toneOf } from './figures.js';

/** Amounts with a bar beside each. Negative ones reach to the left. */
export function barList({ heading, parts, note: remark }: Breakdown): HTMLElement {
  const amounts = parts.map(({ value }) => Number(value));
  const [low, high] = [Math.min(0, ...amounts), Math.max(0, ...amounts)];
  const share = (amount: number): string => `${(100 * amount) / (high - low || 1)}%`;
  const rows = parts.map((part, i) => {
    const tone = toneOf(part.value, part);
    const bar = element('i', { className: tone });
    Object.assign(bar.style, {
      marginLeft: share(Math.min(0, amounts[i]) - low),
      width: share(Math.abs(amounts[i])),
    });
    return div(
      'part',
      element('dt', {}, part.label, part.detail && element('small', {}, part.detail)),
      element('dd', { className: 'bar' }, bar),
      element('dd', { className: tone }, formatCell(part.value, part)),
    );
  });
  return div(
    '',
    heading && element('h3', {}, heading),
    element('dl', { className: 'bar-list' }, ...rows),
    remark && note(remark),
  );
}
