import { formatCount, plural } from '../../../../base/text.js';
import { formatCell } from '../../model/format.js';
import { scoreGrid } from '../../model/score-grid.js';
import { flagsOf, type SweepPage } from '../../model/sweep-page.js';
import type { Table } from '../../model/table.js';
import { button, type Child, div, element, fill, note } from '../dom.js';
import { pageData, section, showPage, warningList } from '../shell.js';
import { figureList, headline } from '../widgets/figures.js';
import { heatMap } from '../widgets/heat-map.js';
import { lineChart } from '../widgets/line-chart.js';
import { sortableTable } from '../widgets/table.js';

const page = pageData<SweepPage>();
const names = page.runs.columns.slice(1, 1 + page.varied).map(({ label }) => label);

showPage(page.title, page.subtitle, () => [
  headline(page.headline),
  warningList(messagesOf('warning')),
  section(
    'overfitting',
    'Is the winner luck?',
    paragraph(page.verdicts[0], 'verdict'),
    page.holding && sortableTable(page.holding),
    note(page.verdicts[1]),
  ),
  runsSection(),
  page.varied > 1 && page.qualified > 0 && mapSection(),
  page.walk && walkSection(page.walk),
  settingsSection(),
  notesSection(messagesOf('note')),
]);

function messagesOf(level: 'warning' | 'note'): string[] {
  return page.notices.flatMap((notice) => (notice.level === level ? notice.message : []));
}

function runsSection(): Child {
  const { runs, command, leftOut } = page;
  const [caption, code] = [note(''), element('code')];
  const onSelect = (row: number): void => {
    caption.textContent = `To run rank ${formatCount(row + 1)} alone (choose a row for another):`;
    code.textContent = command + flagsOf(names, runs.rows[row].slice(1));
  };
  const copy = (): void => {
    getSelection()?.selectAllChildren(code);
    // Where the clipboard is closed to a page, the text is at least selected.
    navigator.clipboard?.writeText(code.textContent).catch(() => {});
  };
  onSelect(0);
  return section(
    'runs',
    'Runs',
    bestFirst(runs, command === undefined ? undefined : onSelect),
    leftOut > 0 &&
      note(`The worst ${plural(leftOut, 'run')} did not fit on this page. They are in --json and --out.`),
    command && caption,
    command && div('run-command', code, button('Copy', copy)),
  );
}

/** A table whose first click on a figure puts the best at the top. */
function bestFirst(table: Table, onSelect?: (row: number) => void): HTMLElement {
  const made = sortableTable(table, { onSelect });
  const headers = made.querySelectorAll('th');
  // A click turns the order that a header shows round.
  for (const column of page.highestFirst)
    headers[column].addEventListener('click', () => (headers[column].ariaSort ??= 'ascending'), true);
  return made;
}

function settingsSection(): Child {
  const blocks = Object.entries(page.settings).map(([heading, figures]) =>
    div('', element('h3', {}, heading), figureList(figures)),
  );
  return blocks.length > 0 && section('settings', 'What was swept', div('columns', ...blocks));
}

function notesSection(notes: readonly string[]): Child {
  const list = element('ul', {}, ...notes.map((text) => element('li', {}, text)));
  return notes.length > 0 && section('sweep-notes', plural(notes.length, 'note'), list);
}

/** A percent sign stays on the line of its number. */
function paragraph(text: string, className = ''): HTMLElement {
  return element('p', { className }, text.replaceAll(' %', '\u00a0%'));
}

function mapSection(): Child {
  const score = page.runs.columns[1 + page.varied];
  const host = div('');
  const chosen = [0, 1];
  const menus = ['Rows', 'Columns'].map((ariaLabel, axis) => {
    const onchange = (): void => {
      const picked = menus[axis].selectedIndex;
      if (picked === chosen[1 - axis]) chosen.reverse();
      chosen[axis] = picked;
      draw();
    };
    return element('select', { ariaLabel, onchange }, ...names.map((name) => element('option', {}, name)));
  });

  function draw(): void {
    const [down, across] = chosen;
    menus.forEach((menu, axis) => (menu.selectedIndex = chosen[axis]));
    const { merged, ...grid } = scoreGrid(page, down, across);
    const scores = grid.rows
      .flatMap((row) => row.values.filter((value) => value !== null))
      .sort((a, b) => a - b);
    const centre = scores[scores.length >> 1];
    const style = {
      // Cents would only widen the cells.
      format: score.format === 'money' && Math.abs(centre) >= 1000 ? 'count' : score.format,
      centre,
      lowerIsBetter: page.lowerIsBetter,
    };
    fill(host, [
      heatMap({ ...grid, ...style, corner: `${names[down]} \\ ${names[across]}` }),
      note(
        `${merged ? 'Each cell shows the best of its runs. ' : ''}Green is better than the median cell, ` +
          `${formatCell(centre ?? null, style)}. ` +
          'An empty cell has no run with a score that qualifies. Trust a broad green area over a lone peak.',
      ),
    ]);
  }

  draw();
  const choice = element('p', {}, 'Rows: ', menus[0], ' Columns: ', menus[1]);
  return section('heat-map', `${score.label} by params`, choice, host);
}

function walkSection({
  heading,
  summary,
  windows,
  times,
  intraday,
  values,
  held,
}: NonNullable<SweepPage['walk']>): Child {
  const curve = lineChart({
    times,
    intraday,
    format: 'money',
    lines: [
      { label: 'Out of sample', values },
      { label: 'Holding', values: held },
    ],
  });
  return section('walk-forward', heading, paragraph(summary), curve, sortableTable(windows));
}
