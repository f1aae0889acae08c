import type { AnalyzerResult } from '../../model/run-page.js';
import { div, element } from '../dom.js';
import { blockGrid } from '../widgets/blocks.js';

const MOST_IN_A_SMALL_ONE = 12;

/** Small results side by side, then the large ones, folded. */
export function analyzerList(analyzers: readonly AnalyzerResult[]): HTMLElement {
  const small = analyzers.filter(
    ({ blocks }) => blocks.length === 1 && (blocks[0].figures?.length ?? Infinity) <= MOST_IN_A_SMALL_ONE,
  );
  const large = analyzers.filter((each) => !small.includes(each));
  return div(
    'columns',
    ...small.map((each) => foldOf(each, true)),
    ...large.map((each) => foldOf(each, false)),
  );
}

function foldOf({ name, kind, blocks }: AnalyzerResult, open: boolean): HTMLElement {
  const summary = element('summary', {}, element('b', {}, name), ' ', element('small', {}, kind));
  return element('details', { open, className: open ? '' : 'wide' }, summary, blockGrid(blocks));
}
