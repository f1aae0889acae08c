import { formatNumber, plural } from '../base/text.js';
import { inline } from '../lines/outline.js';
import type { VerifyResult } from './result.js';
import { sentences } from './words.js';

const STATUS_WIDTH = 'skipped'.length + 2;
const NAME_WIDTH = 'look-ahead'.length + 2;
const NARROWEST = 50;

/** The verdict, a line for each check, and what was judged. Lines longer than `width` are folded. */
export function verifyLines(result: VerifyResult, width = Infinity): string[] {
  const { verdict, summary, checks, params, varied } = result;
  const room = width < NARROWEST ? Infinity : width;
  const chosen =
    varied.length > 0 &&
    `The sweep chose ${varied.map((name) => `${name}=${inline(params[name])}`).join(', ')}.`;
  const judged =
    `${result.strategy || 'The strategy'} went from ${formatNumber(result.start_value)} to ${formatNumber(result.end_value)} ` +
    `in ${plural(result.bars, 'bar')}, ${result.from} to ${result.to}.`;
  return [
    `Verdict: ${verdict}`,
    ...fold('', summary.replace(/^No fault found\. /, ''), room),
    '',
    ...checks.flatMap(({ name, status, message, fix }) => {
      const head = (status === 'fail' ? 'FAIL' : status).padEnd(STATUS_WIDTH) + name.padEnd(NAME_WIDTH);
      return fold(head, sentences(message, fix !== undefined && !summary.includes(fix) && fix), room);
    }),
    '',
    ...fold('', sentences(chosen, judged), room),
  ];
}

/** Breaks at spaces, but not before a percent sign, and indents by the head. */
function fold(head: string, text: string, width: number): string[] {
  const [first, ...words] = text.split(/\s+(?!%)/);
  const lines = [head + first];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(' '.repeat(head.length) + word);
  }
  return lines;
}
