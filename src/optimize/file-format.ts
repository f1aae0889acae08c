// A sweep's results as JSON Lines: a header, then one line for each run in the order in which they ended, and last,
// if there is one, the walk-forward.
import { createReadStream } from 'node:fs';
import { BacktestError, messageOf } from '../base/errors.js';
import type { Walked } from './conclude.js';
import type { Fingerprint } from './fingerprint.js';
import type { Outcome } from './job.js';
import type { Outline } from './outline.js';

const FORMAT = 'cerebro-ts sweep';
const VERSION = 2;
const NEWLINE = 10;

export interface Header {
  readonly format: string;
  readonly version: number;
  readonly fingerprint?: Fingerprint;
  /** Version 1 has none. */
  readonly sweep?: Outline;
}

export function headerLine(fingerprint: Fingerprint | undefined, sweep: Outline): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, fingerprint, sweep } satisfies Header);
}

export interface Reader {
  /** Makes the error for a file that cannot be used. */
  refuse(reason: string): BacktestError;
  /** Is given the header, and gives the function that takes each run. */
  begin(header: Header): (outcome: Outcome) => void;
}

/** Reads a file of any version. `bytes` is the length of its whole lines: a kill can leave half of one. */
export async function readResults(path: string, reader: Reader): Promise<{ bytes: number; walked?: Walked }> {
  let [bytes, number] = [0, 0];
  let take: ((outcome: Outcome) => void) | undefined;
  let walked: Walked | undefined;
  for await (const line of wholeLines(path)) {
    const entry = parse(line.toString());
    bytes += line.length + 1;
    number++;
    if (!take) take = reader.begin(requireHeader(entry, reader));
    else if ('walk_forward' in entry) walked = entry as Walked;
    else {
      take(requireOutcome(entry, `Line ${number} of ${path}`));
      // A later run may have changed a window's winner.
      walked = undefined;
    }
  }
  if (!take) requireHeader({}, reader);
  return { bytes, walked };
}

async function* wholeLines(path: string): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
      rest = Buffer.concat([rest, chunk as Buffer]);
      for (let end; (end = rest.indexOf(NEWLINE)) >= 0; rest = rest.subarray(end + 1))
        yield rest.subarray(0, end);
    }
  } catch (error) {
    throw new BacktestError(
      `Cannot read ${path} (${messageOf(error).replace(/, \w+ '.*/s, '')}). Check the path.`,
    );
  }
}

function requireHeader(header: Partial<Header>, { refuse }: Reader): Header {
  const { format, version, sweep } = header;
  if (format !== FORMAT) throw refuse('it is not the results file of a sweep');
  if (version !== 1 && version !== VERSION)
    throw refuse(`it has format version ${version}, and this program reads up to ${VERSION}`);
  if (version === VERSION && !Number.isInteger(sweep?.count)) throw refuse('its first line is damaged');
  return header as Header;
}

function requireOutcome(
  { warnings, ...entry }: Partial<Outcome> & { warnings?: string[] },
  place: string,
): Outcome {
  const { id, params, score, window, error, analyzers, returns } = entry;
  const isWhole = window !== undefined || error !== undefined || (analyzers && returns?.blocks);
  if (!Number.isInteger(id) || !params || score === undefined || !isWhole)
    throw new BacktestError(`${place} is damaged. Delete that line, and resume: its run is then done again.`);
  // Version 1 had messages without codes or levels.
  const notices = warnings?.map((message) => ({ code: 'run', level: 'warning', message }));
  return (notices ? { ...entry, notices } : entry) as Outcome;
}

function parse(line: string): object {
  try {
    return Object(JSON.parse(line)) as object;
  } catch {
    return {};
  }
}
