import { appendFileSync, createReadStream, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { BacktestError, messageOf } from '../base/errors.js';
import { writeWholeFile } from '../platform/whole-file.js';
import type { Fingerprint } from './fingerprint.js';
import type { Outcome } from './job.js';

const FORMAT = 'cerebro-ts sweep';
const VERSION = 1;
const NEWLINE = 10;

interface Header {
  format?: string;
  version?: number;
  fingerprint?: Fingerprint;
}

/** A sweep's results as JSON Lines: a header, and then one line for each run, in the order in which they ended. */
export class ResultsFile {
  readonly path: string;
  private isNew = false;

  /** Without a fingerprint, the file cannot be resumed. */
  constructor(
    out: string,
    private readonly fingerprint: Fingerprint | undefined,
  ) {
    this.path = resultsPath(out);
  }

  /** Starts the file or, with `resume`, hands over the runs that it has. It never writes over one. */
  async open(resume: boolean, take: (outcome: Outcome) => void): Promise<void> {
    if (!sizeOf(this.path)) {
      const header: Header = { format: FORMAT, version: VERSION, fingerprint: this.fingerprint };
      writeWholeFile(this.path, `${JSON.stringify(header)}\n`);
      this.isNew = true;
    } else if (resume) await this.read(take);
    else {
      throw new BacktestError(
        `${this.path} exists already. Go on with its sweep with resume (--resume), or choose another file.`,
      );
    }
  }

  append(lines: readonly string[]): void {
    try {
      appendFileSync(this.path, `${lines.join('\n')}\n`);
    } catch (error) {
      throw new BacktestError(
        `Cannot add to ${this.path} (${messageOf(error)}). Put that right, and resume.`,
      );
    }
  }

  /** Removes a file that this sweep began, so that it does not stand in the way of the corrected command. */
  abandon(): void {
    if (this.isNew) rmSync(this.path, { force: true });
  }

  private async read(take: (outcome: Outcome) => void): Promise<void> {
    let [rest, whole, number] = [Buffer.alloc(0), 0, 0];
    for await (const chunk of createReadStream(this.path, { highWaterMark: 1 << 20 })) {
      rest = Buffer.concat([rest, chunk as Buffer]);
      for (let end; (end = rest.indexOf(NEWLINE)) >= 0; rest = rest.subarray(end + 1)) {
        const entry = parse(rest.toString('utf8', 0, end));
        if (++number === 1) this.requireSameSweep(entry);
        else take(this.requireOutcome(entry, number));
        whole += end + 1;
      }
    }
    if (number === 0) this.requireSameSweep({});
    // A kill can leave half a line.
    if (rest.length > 0) truncateSync(this.path, whole);
  }

  private requireSameSweep({ format, version, fingerprint }: Header): void {
    const refuse = (reason: string): BacktestError =>
      new BacktestError(`Cannot resume ${this.path}: ${reason}. To start afresh, choose another file.`);
    if (format !== FORMAT) throw refuse('it is not the results file of a sweep');
    if (version !== VERSION)
      throw refuse(`it has format version ${version}, and this program reads ${VERSION}`);
    if (!fingerprint) throw refuse('its strategy was not given as a file');
    const changed = Object.entries(this.fingerprint!).flatMap(([part, hash]) =>
      hash === fingerprint[part as keyof Fingerprint] ? [] : [`the ${part}`],
    );
    if (changed.length > 0) throw refuse(`${changed.join(' and ')} changed since it was written`);
  }

  private requireOutcome(entry: Partial<Outcome>, number: number): Outcome {
    const { id, score, window, error, analyzers, returns } = entry;
    const isWhole = window !== undefined || error !== undefined || (analyzers && returns?.blocks);
    if (Number.isInteger(id) && score !== undefined && isWhole) return entry as Outcome;
    throw new BacktestError(
      `Line ${number} of ${this.path} is damaged. Delete that line, and resume: its run is then done again.`,
    );
  }
}

/** The file that `out` names. In a folder, it is sweep.jsonl. */
export function resultsPath(out: string): string {
  return /[/\\]$/.test(out) || sizeOf(out) === 'folder' ? join(out, 'sweep.jsonl') : out;
}

function sizeOf(path: string): number | 'folder' {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.size;
  } catch {
    // Writing it will say what is wrong with the path.
    return 0;
  }
}

function parse(line: string): object {
  try {
    return Object(JSON.parse(line)) as object;
  } catch {
    return {};
  }
}
