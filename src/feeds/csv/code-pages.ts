// Finds the code page of text that is not UTF-8. A price file has too few words for statistics alone.
import { lazy } from '../../platform/lazy.js';
import { splitDate } from './dates.js';
import { roleOf } from './header-names.js';

const MOST_CELLS = 200;
const LONGEST_CELL = 200;
const MANY_SYLLABLES = 5;

/** Whether the foreign characters of some cells are what people write in a code page. */
type Fits = (cells: readonly string[], bytes: Buffer) => boolean;

/** Each cell has the accented letters of one language, and no word is made of them alone. */
function latin(...alphabets: string[]): Fits {
  return (cells) =>
    cells.every((cell) => {
      const text = cell.toLowerCase().replace(/[\u00a0€£¥®©°–—‘’“”„«»…·§™]/g, ' ');
      const foreign = text.match(/[^ -~]/g) ?? [];
      const mixed = !/[^ -~]{4}|(^|[ -@])[^ -~]{2,}($|[ -@])/.test(text);
      return mixed && alphabets.some((letters) => foreign.every((letter) => letters.includes(letter)));
    });
}

/** Whole words in capitals, in small letters, or with one capital first. */
const cyrillic: Fits = (cells) =>
  (cells.join(' ').match(/[a-z]*[^ -~\u00a0«»№–—][^ -@[-`{-~\u00a0«»№–—]*/gi) ?? []).every((word) =>
    /^([А-ЯЁІЇЄҐ]+[а-яёіїєґ]*){1,3}$|^[а-яёіїєґ]+$/.test(word),
  );

/** Nearly all pairs of bytes lie where a code page keeps its everyday characters. */
function everyday(pair: RegExp): Fits {
  return (cells, bytes) => {
    const pairs = bytes.toString('latin1').match(/[\x80-\xff][^]?/g) ?? [];
    return (
      !cells.join().includes('\ufffd') &&
      pairs.filter((each) => pair.test(each)).length >= pairs.length * 0.85
    );
  };
}

/** In order of preference. */
const CODE_PAGES: Record<string, Fits> = {
  'windows-1252': latin('àâæçéèêëîïôœùûü', 'äöüßé', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'),
  gb18030: everyday(/[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/),
  shift_jis: everyday(/[\x81-\x83\x88-\x98][\x40-\xfc]/),
  big5: everyday(/[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/),
  'euc-kr': everyday(/[\xa1\xb0-\xc8][\xa1-\xfe]/),
  'windows-1251': cyrillic,
  'windows-1250': latin('ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'),
  'windows-1254': latin('çğıöşüâî\u0307'),
  'euc-jp': everyday(/[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/),
  macintosh: () => false,
};

export function codePageOf(head: Buffer): string {
  const iconv = lazy('iconv-lite');
  // The second byte of a character may be a bar, so cells are cut there only once they are decoded.
  const foreign = head
    .toString('latin1')
    .split(/[,;\t"\r\n]/)
    .map((cell) => cell.slice(0, LONGEST_CELL))
    .filter((cell) => /[\x80-\xff]/.test(cell));
  const bytes = Buffer.from([...new Set(foreign)].slice(0, MOST_CELLS).join('\n'), 'latin1');
  const cellsIn = (page: string): string[] =>
    iconv
      .decode(bytes, page)
      .split(/[|\n]/)
      .filter((cell) => /[^ -~]/.test(cell));
  const pages = Object.keys(CODE_PAGES);
  const scores = pages.map((page) => understood(cellsIn(page)));
  const best = Math.max(...scores);
  const likeliest = pages.filter((_, i) => scores[i] === best);
  const fitting = likeliest.filter((page) => CODE_PAGES[page](cellsIn(page), bytes));
  // Accents that make sense in Western Europe are too few for statistics to overrule.
  if (fitting.length === 1 || best > 0 || fitting[0] === pages[0]) return fitting[0] ?? likeliest[0];
  // Korean lies within the ranges of both Chinese code pages, whose own text soon strays from it.
  const syllables = fitting.includes('euc-kr')
    ? cellsIn('euc-kr')
        .join('')
        .replace(/[^가-힣]/g, '').length
    : 0;
  if (syllables >= MANY_SYLLABLES && !fitting.includes('windows-1251')) return 'euc-kr';
  // chardet weighs the foreign cells alone, since digits and English names would drown them.
  const guesses = lazy('chardet')
    .analyse(Buffer.concat(Array(4).fill(Buffer.concat([bytes, Buffer.from(' ')]))))
    .filter(({ name }) => !/^utf/i.test(name) && iconv.encodingExists(name))
    .map(({ name, confidence }) => ({ confidence, page: WINDOWS_TWINS[name] ?? name.toLowerCase() }));
  const guess = guesses.find(({ page, confidence }) =>
    fitting.length > 0 ? fitting.includes(page) && confidence > 10 : confidence > 50,
  );
  return guess?.page ?? (fitting.includes('windows-1251') ? 'windows-1251' : fitting[0]) ?? pages[0];
}

const WINDOWS_TWINS: Record<string, string> = {
  'ISO-8859-1': 'windows-1252',
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-9': 'windows-1254',
};

/** How many cells are names of columns, dates or amounts. */
function understood(cells: readonly string[]): number {
  const amounts = cells.some((cell) => /[€£¥] ?\d|\d\s?[€£]|\d\xa0\d/.test(cell)) ? 0.5 : 0;
  return cells.filter((cell) => roleOf(cell.trim()) ?? splitDate(cell.trim())).length + amounts;
}
