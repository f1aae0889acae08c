import type { Verdict } from '../../model/run-page.js';
import { div, element } from '../dom.js';
import { section } from '../shell.js';

const TONES = { broken: 'fail', unproven: 'doubt', fragile: 'doubt', 'no fault found': 'ok' };

/** The verdict of `verify`, and a line for each check. */
export function verdictSection({ verdict, summary, checks }: Verdict): HTMLElement {
  const lines = checks.map(({ name, status, message, fix }) =>
    element(
      'li',
      {},
      div(`status ${status}`, status),
      element('b', {}, name),
      div('finding', fix === undefined || summary.includes(fix) ? message : `${message} ${fix}`),
    ),
  );
  const made = section(
    'verdict',
    `Verdict: ${verdict}`,
    element('p', {}, summary.replace(/^No fault found\. /, '')),
    element('ul', {}, ...lines),
  );
  made.className = TONES[verdict];
  return made;
}
