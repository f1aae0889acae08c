export type DecimalMark = '.' | ',';

/** What a column holds, which decides how its numbers may be written. */
export type NumberKind = 'price' | 'amount' | 'ratio' | 'extra';

const PLAIN = { '.': /^-?\d+(\.\d+)?$/, ',': /^-?\d+(,\d+)?$/ };

const IN_THREES = { '.': /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/, ',': /^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/ };

/** Thousands come in threes, or in twos above the first thousand as in India. */
const GROUPED = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,'’ _]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.'’ _]\d{3})+)(?:,(\d*))?$/,
};

const MISSING = /^(|null|nil|none|nan|nat|#?n[/.]?[ad]\.?( n\/a)?|<na>|#nv|\\n|\$? ?[-–—]+|\.)$/i;
const CURRENCY =
  /[A-Z]{0,2}[$£¥\u20a0-\u20bf฿円元원]|USDT?|EUR|GB[PX]|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|BRL|MXN|ZAR|TRY|RUB|Rs\.?|Rp|kr\.?|zł|Kč|руб\.?/;
const PARTS = /^([-+(]?) ?([.,]?\d(?:[\d.,'’ _]*\d)?\.?)(?:[eE]([-+]?\d{1,3}))? ?([^\d\s)-]*)([-)]?)$/;

/** Powers of ten by the suffix that stands for them. */
const SCALES = new Map(
  Object.entries({
    k: 3,
    tsd: 3,
    万: 4,
    萬: 4,
    m: 6,
    mn: 6,
    mm: 6,
    mio: 6,
    mln: 6,
    cr: 7,
    亿: 8,
    億: 8,
    b: 9,
    bn: 9,
    md: 9,
    mrd: 9,
    mld: 9,
    t: 12,
  }),
);

const LONGEST_NUMBER = 80;

export function isMissing(cell: string): boolean {
  return !(cell[0] >= '0' && cell[0] <= '9') && MISSING.test(cell);
}

/** Whether a cell is a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  // Ruling out names and dates here spares a small file the cost of compiling the patterns above.
  if (!/\d/.test(cell) || /\d[-/:]\d/.test(cell)) return false;
  return !Number.isNaN(parseNumber(cell, '.', 'extra') ?? parseNumber(cell, ',', 'extra') ?? NaN);
}

/** The correctly rounded value of a cell: NaN if it is marked as missing, and nothing if it is no number. */
export function parseNumber(cell: string, mark: DecimalMark, kind: NumberKind): number | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (PLAIN[mark].test(cell)) return Number(mark === '.' ? cell : cell.replace(',', '.'));
  if (IN_THREES[mark].test(cell))
    return Number(mark === '.' ? cell.replaceAll(',', '') : cell.replaceAll('.', '').replace(',', '.'));
  if (isMissing(cell)) return NaN;
  const value =
    kind === 'ratio' && /[:/]/.test(cell) ? parseRatio(cell, mark) : parseDressed(cell, mark, kind);
  return Number.isFinite(value) ? value : undefined;
}

/** "4:1" or "4/1". */
function parseRatio(cell: string, mark: DecimalMark): number | undefined {
  const sides = cell.split(/[:/]/).map((side) => parseNumber(side.trim(), mark, 'price') ?? NaN);
  return sides.length === 2 ? sides[0] / sides[1] : undefined;
}

function parseDressed(cell: string, mark: DecimalMark, kind: NumberKind): number | undefined {
  const text = /^[ -~]*$/.test(cell) ? cell : cell.normalize('NFKC').replace(/[−–]/, '-');
  const parts = PARTS.exec(withoutCurrency(text));
  const digits = parts && GROUPED[mark].exec(parts[2]);
  if (!parts || !digits) return undefined;
  const [, before, , exponent = '0', suffix, after] = parts;
  if ((before === '(') !== (after === ')') || (before && after === '-')) return undefined;
  const scale = scaleOf(suffix, kind);
  if (scale === undefined) return undefined;
  const sign = before === '-' || after ? '-' : '';
  return Number(`${sign}0${digits[1].replace(/\D/g, '')}.${digits[2] ?? ''}e${+exponent + scale}`);
}

/** A currency may stand before or after the digits, but not among them. */
function withoutCurrency(text: string): string {
  const found = CURRENCY.exec(text);
  if (!found) return text;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  return /\d/.test(before) && /\d/.test(after) ? text : before.trim() + after.trim();
}

/** A letter after a price is a slip of the hand, not a multiplier. */
function scaleOf(suffix: string, kind: NumberKind): number | undefined {
  if (suffix === '' || (suffix === '%' && kind === 'extra')) return 0;
  return kind === 'amount' || kind === 'extra'
    ? SCALES.get(suffix.toLowerCase().replace(/\.$/, ''))
    : undefined;
}
