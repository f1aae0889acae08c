// A page that was opened from a file can load a script beside it, and nothing else. So it asks one for the latest run.
import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { lazy } from '../../platform/lazy.js';
import { writeWholeFile } from '../../platform/whole-file.js';

const ASK_EVERY_MS = 400;

/** Makes an open report reload after each run, for as long as the watch lasts. */
export class LiveReport {
  private readonly signpost: string;
  private written: { plain: string; live: string } | undefined;

  constructor(readonly path: string) {
    this.signpost = join(dirname(path), `.${basename(path)}.watch.js`);
  }

  /** Call it when a run has written the report. */
  refresh(): void {
    const plain = readFileSync(this.path, 'utf8');
    const run = Date.now();
    const script = reloader(encodeURIComponent(basename(this.signpost)), run);
    const hash = lazy('node:crypto').createHash('sha256').update(script).digest('base64');
    const live = plain
      .replace('script-src ', `script-src 'self' file: 'sha256-${hash}' `)
      .replace(/<\/body>\n<\/html>\n$/, (end) => `<script>${script}</script>\n${end}`);
    writeWholeFile(this.path, live);
    writeWholeFile(this.signpost, `latestRun(${run});\n`);
    this.written = { plain, live };
  }

  /** Leaves the report as a single run would. */
  end(): void {
    rmSync(this.signpost, { force: true });
    try {
      if (readFileSync(this.path, 'utf8') === this.written?.live)
        writeWholeFile(this.path, this.written.plain);
    } catch {
      // The report has been moved away.
    }
  }
}

/** It asks less often while there is no answer, and so picks up a later watch too. */
function reloader(signpost: string, run: number): string {
  return `
window.latestRun = (run) => run > ${run} && location.reload();
(function ask() {
  const script = document.createElement('script');
  const again = (wait) => () => { script.remove(); setTimeout(ask, wait); };
  Object.assign(script, { src: "${signpost}?" + Date.now(), onload: again(${ASK_EVERY_MS}), onerror: again(${5 * ASK_EVERY_MS}) });
  document.head.append(script);
})();
`;
}
