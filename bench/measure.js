import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// Node reads extra certificates at start-up, which would add the same time to both sides and flatter each ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

function runOnce(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', here('usage.cjs'), ...args], {
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.slice(0, 5).join(' ')} failed:\n${output[2]}`);
  return {
    seconds,
    ...JSON.parse(output[3]),
    result: output[1].startsWith('{') ? JSON.parse(output[1]) : {},
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs each Node command line in turn, several times over, so that all meet the same machine. Gives medians. */
export function measure(commands, rounds) {
  const runs = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, args] of Object.entries(commands)) runs[name].push(runOnce(args));
  }
  const summarise = (each) => ({
    seconds: median(each.map((run) => run.seconds)),
    cpu: median(each.map((run) => run.cpu)),
    megabytes: Math.max(...each.map((run) => run.megabytes)),
    results: each.map((run) => run.result),
  });
  return Object.fromEntries(Object.entries(runs).map(([name, each]) => [name, summarise(each)]));
}

/** Prints measurements with their ratios to the first. */
export function show(title, measured) {
  const [base] = Object.values(measured);
  const row = ({ seconds, cpu, megabytes }) => ({
    seconds: +seconds.toFixed(2),
    ratio: +(seconds / base.seconds).toFixed(2),
    'CPU seconds': +cpu.toFixed(2),
    'CPU ratio': +(cpu / base.cpu).toFixed(2),
    'peak MB': Math.round(megabytes),
  });
  console.log(`\n${title}`);
  console.table(Object.fromEntries(Object.entries(measured).map(([name, each]) => [name, row(each)])));
}
