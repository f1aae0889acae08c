import { plural } from '../../../base/text.js';
import { type Child, div, element, fill } from './dom.js';
import { themeSwitch } from './theme.js';

/** The data that `renderPage` was given. */
export function pageData<Data>(): Data {
  return JSON.parse(document.getElementById('data')!.textContent) as Data;
}

/** Fills the page. Make charts in `content`, which runs once the theme is set. */
export function showPage(title: string, subtitle: string, content: () => Child[]): void {
  const header = element(
    'header',
    {},
    div('titles', element('h1', {}, title), element('p', {}, subtitle)),
    themeSwitch(),
  );
  fill(document.querySelector('main')!, [header, ...content()]);
}

export function section(id: string, heading: string, ...children: Child[]): HTMLElement {
  return element('section', { id }, element('h2', {}, heading), ...children);
}

export function warningList(warnings: readonly string[]): Child {
  if (warnings.length === 0) return null;
  const list = element('ul', {}, ...warnings.map((warning) => element('li', {}, warning)));
  return section('warnings', plural(warnings.length, 'warning'), list);
}
