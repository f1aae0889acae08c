// The flags of `bt run` that write files.
import type { Command } from 'commander';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { outFiles, writeOutFolder } from '../report/files/out-folder.js';
import { plot } from '../report/plot.node.js';
import { checkTargets } from '../report/targets.js';
import type { RunSpec } from '../setup/run-spec.js';
import { printRemark } from './output.js';

export interface OutputFlags {
  report?: string;
  out?: string;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('--report <file>', 'write an HTML report that works offline')
    .option('--out <folder>', 'write result.json, and the trades, orders, equity and PyFolio tables as CSV');
}

/** The price files and the user's code, with all that it imports. */
export function inputsOf({ strategy, sizer, analyzers }: RunSpec, feeds: readonly DataFeed[]): string[] {
  const code = [strategy, sizer?.source, ...analyzers.map(({ source }) => source)].flatMap((source) =>
    typeof source === 'object'
      ? [source.file, ...(JSON.parse(source.map) as { sources: string[] }).sources]
      : [],
  );
  return [...code, ...feeds.flatMap((feed) => feed.files)];
}

/** Refuses a bad path before the run, so that no run is wasted on it. */
export function checkOutputs({ report, out }: OutputFlags, spec: RunSpec, feeds: readonly DataFeed[]): void {
  const targets = [...(report === undefined ? [] : [report]), ...(out === undefined ? [] : outFiles(out))];
  if (targets.length > 0) checkTargets(targets, inputsOf(spec, feeds));
}

/** By default `benchmark` is the feed of a Benchmark analyzer, or else the first. */
export function writeOutputs({ report, out }: OutputFlags, strategy: Strategy, benchmark?: DataFeed): void {
  if (out !== undefined) {
    writeOutFolder(out, strategy, benchmark);
    printRemark(`Wrote the result and its tables to ${out}`);
  }
  if (report !== undefined)
    printRemark(`Wrote the report to ${plot([strategy], { file: report }, benchmark)}`);
}
