import { plural } from '../../../../base/text.js';
import type { RunPage } from '../../model/run-page.js';
import { type Child, div, element } from '../dom.js';
import { analyzerList } from '../run/analyzers.js';
import { ChartPanel } from '../run/chart-panel.js';
import { orderSection, pendingSection, tradeSection } from '../run/listings.js';
import { contributionSection, portfolioSection } from '../run/portfolio.js';
import { returnSection, rollingSection } from '../run/returns.js';
import { verdictSection } from '../run/verdict.js';
import { pageData, section, showPage, warningList } from '../shell.js';
import { barList } from '../widgets/bar-list.js';
import { blockGrid } from '../widgets/blocks.js';
import { headline } from '../widgets/figures.js';

/** The sections that have a link at the top, by id. */
const LINKS: Record<string, string> = {
  contribution: 'Feeds',
  notes: 'Notes',
  trades: 'Trades',
  orders: 'Orders',
  pending: 'Next bar',
  returns: 'Returns',
  breakdowns: 'Costs',
  statistics: 'Statistics',
  analyzers: 'Analyzers',
  settings: 'Settings',
};

const page = pageData<RunPage>();

showPage(page.title, page.subtitle, () => {
  const { portfolio, account, breakdowns, analyzers } = page;
  const chart = new ChartPanel(
    page.feeds,
    account,
    portfolio !== undefined,
    portfolio?.contributions.places.find(Boolean)?.feed,
  );
  const body = [
    portfolio && portfolioSection(account, portfolio),
    portfolio && contributionSection(portfolio, chart),
    chart.element,
    tradeSection(page.trades, chart),
    orderSection(page.orders, chart),
    pendingSection(page.pending),
    noteList(page.notes),
    returnSection(page),
    rollingSection(page.rolling),
    breakdowns.length > 0 &&
      element('section', { id: 'breakdowns' }, div('halves', ...breakdowns.map(barList))),
    section('statistics', 'Statistics', blockGrid(page.statistics)),
    analyzers.length > 0 && section('analyzers', 'Analyzers', analyzerList(analyzers)),
    section('settings', 'Settings', blockGrid(page.settings)),
  ];
  return [
    page.verdict && verdictSection(page.verdict),
    page.ruin && section('ruin', 'Ruin', element('p', {}, page.ruin)),
    headline(page.headline),
    warningList(page.warnings),
    linksTo(body),
    ...body,
  ];
});

function noteList(notes: readonly string[]): Child {
  const list = element('ul', {}, ...notes.map((text) => element('li', {}, text)));
  return notes.length > 0 && section('notes', plural(notes.length, 'note'), list);
}

function linksTo(sections: readonly Child[]): HTMLElement {
  const ids = sections.flatMap((each) => (each instanceof Element && each.id in LINKS ? [each.id] : []));
  return element('nav', {}, ...ids.map((id) => element('a', { href: `#${id}` }, LINKS[id])));
}
