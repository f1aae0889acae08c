// Taiwan counts years from 1912, so 113/03/05 is 5 March 2024.

const YEAR_BEFORE_FIRST = 1911;
const DATE =
  /^(?:民國 ?)?(1[0-4]\d|0?[5-9]\d)(?:([-/.])(\d\d?)\2| ?年 ?(\d\d?) ?月 ?)(\d\d?)(?: ?日)?(?![\d/.-])/;
const COMPACT = /^(1[0-4]\d)(0[1-9]|1[0-2])([0-3]\d)$/;

/** The cell with its year counted in the usual way. Any other cell stays as it is. */
export function fromMinguo(cell: string): string {
  const western = (year: string, month: string, day: string): string =>
    `${+year + YEAR_BEFORE_FIRST}-${month}-${day}`;
  return cell
    .replace(DATE, (_, year, _mark, month, spelt, day) => western(year, month ?? spelt, day))
    .replace(COMPACT, (_, year, month, day) => western(year, month, day));
}

/** Whether a cell can be nothing else: a year of two digits could also be one of the last century. */
export function isMinguo(cell: string): boolean {
  return /^(民國|[01]\d\d[-/. 年]|1\d{6}$)/.test(cell) && fromMinguo(cell) !== cell;
}
