import type { SweepPage } from '../../model/sweep-page.js';
import { scoreGrid } from '../../model/score-grid.js';
import { type Child, div, element, fill, note } from '../dom.js';
import { pageData, section, showPage, warningList } from '../shell.js';
import { headline } from '../widgets/figures.js';
import { heatMap } from '../widgets/heat-map.js';
import { lineChart } from '../widgets/line-chart.js';
import { sortableTable } from '../widgets/table.js';

const page = pageData<SweepPage>();

showPage(page.title, page.subtitle, () => [
  headline(page.headline),
  section('overfitting', 'Is the winner luck?', ...page.verdicts.map(paragraph)),
  section('runs', 'Runs', sortableTable(page.runs)),
  page.varied > 1 && mapSection(),
  page.walk && walkSection(page.walk),
  warningList(page.warnings),
]);

function paragraph(text: string): HTMLElement {
  return element('p', {}, text);
}

function mapSection(): Child {
  const names = page.runs.columns.slice(1, 1 + page.varied).map(({ label }) => label);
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
    const style = {
      format: score.format,
      centre: scores[scores.length >> 1],
      lowerIsBetter: page.lowerIsBetter,
    };
    fill(host, [
      heatMap({ ...grid, ...style, corner: `${names[down]} \\ ${names[across]}` }),
      note(
        `${merged ? 'Each cell shows the best of its runs. ' : ''}Green is better than the median cell. ` +
          'Trust a broad green area over a lone peak.',
      ),
    ]);
  }

  draw();
  const choice = element('p', {}, 'Rows: ', menus[0], ' Columns: ', menus[1]);
  return section('heat-map', `Heat map of ${score.label}`, choice, host);
}

function walkSection({
  heading,
  summary,
  windows,
  times,
  intraday,
  values,
}: NonNullable<SweepPage['walk']>): Child {
  const curve = lineChart({
    times,
    intraday,
    format: 'money',
    lines: [{ label: 'Value out of sample', values }],
  });
  return section('walk-forward', heading, paragraph(summary), curve, sortableTable(windows));
}
