import type { ComparePage } from '../../model/compare-page.js';
import { unpack } from '../../model/packed.js';
import { type Child, note } from '../dom.js';
import { pageData, section, showPage, warningList } from '../shell.js';
import { lineChart } from '../widgets/line-chart.js';
import { sortableTable } from '../widgets/table.js';

const page = pageData<ComparePage>();
const [warnings, notes] = ['warning', 'note'].map((level) =>
  page.notices.filter((each) => each.level === level).map(({ message }) => message),
);

showPage(page.title, page.subtitle, () => [
  warningList(warnings),
  section('runs', 'Runs', sortableTable(page.table)),
  section('returns', 'Return', chartOf('returns'), ...page.notes.map(note)),
  page.curves.length > 0 && section('drawdowns', 'Drawdown', chartOf('drawdown')),
  notes.length > 0 && section('notes', 'Notes', ...notes.map(note)),
]);

function chartOf(line: 'returns' | 'drawdown'): Child {
  if (page.curves.length === 0) return null;
  const lines = page.curves.map((curve) => ({ label: curve.label, values: unpack(curve[line]) }));
  return lineChart({ times: unpack(page.wall), intraday: page.intraday, format: 'percent', lines });
}
