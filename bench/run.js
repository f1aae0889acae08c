// The benchmark. Every figure is a ratio to something measured in the same run.
// Usage: node run.js [SECTION ...]
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { cpus } from 'node:os';
import { here, measure, median, show } from './measure.js';

/** The path of generated input, which is made on first use. */
function input(name, maker, size) {
  const path = here(`data/${name}`);
  if (!existsSync(path)) {
    mkdirSync(here('data'), { recursive: true });
    execFileSync(process.execPath, [here(maker), `${path}.part`, String(size)]);
    renameSync(`${path}.part`, path);
  }
  return path;
}

const bars = (count = 1_000_000) => input(`${count}.csv`, 'make-bars.js', count);
const AAPL = here('../data/aapl.csv');
const ANALYZERS = ['SharpeRatio:timeframe=Days', 'DrawDown', 'TradeAnalyzer', 'SQN', 'Returns'];

const bt = (command, strategy, ...flags) => [
  here('../bin/bt.js'),
  command,
  here(`strategies/${strategy}.ts`),
  ...flags,
];
const btRun = (strategy, ...flags) => [
  ...bt('run', strategy, '--cash', '1000000', '--commission', '0.001', ...flags),
  ...ANALYZERS.flatMap((analyzer) => ['--analyzer', analyzer]),
];
const headline = (...flags) => btRun('sma-cross', '--data', bars(), ...flags);
const sweep = (fast, slow, ...flags) =>
  bt(
    'optimize',
    'sma-cross',
    '--data',
    AAPL,
    '--param',
    `fast=${fast}`,
    '--param',
    `slow=${slow}`,
    '--maximize',
    'sharpe.sharperatio',
    ...flags,
  );
const floor = () => [here('floor.js'), bars()];

/** backtrader 1.9.78.123's answer on the million bars. */
function requireRightAnswer({ end_value, analyzers: { tradeanalyzer, drawdown, sharperatio, sqn } }) {
  const answers = {
    'closed trades': [tradeanalyzer.total.closed, 19_392],
    'end value': [end_value, 951_023.5351],
    'maximum drawdown': [drawdown.max.drawdown, 4.8981560754],
    'Sharpe ratio': [sharperatio.sharperatio, -4.8627185443],
    SQN: [sqn.sqn, -133.6090184216],
  };
  for (const [name, [got, right]] of Object.entries(answers)) {
    if (!(Math.abs(got / right - 1) < 1e-9)) throw new Error(`The ${name} is ${got}, not ${right}`);
  }
  console.log("The answer is backtrader's.");
}

const SECTIONS = {
  headline() {
    const commands = {
      floor: floor(),
      'bt run --json': headline('--json'),
      'bt run': headline(),
      'a time zone': headline('--json', '--tz', 'America/New_York', '--tzinput', 'UTC'),
      'twenty indicators': btRun('twenty-indicators', '--data', bars(), '--json'),
      'a bracket every ten bars': btRun('brackets', '--data', bars(), '--json'),
      '10,000 runs on aapl.csv': sweep('2..51', '52..251', '--jobs', '1', '--json'),
    };
    const measured = measure(commands, 5);
    show('A million bars, SMA 10/30, five analyzers, and other work: the whole process', measured);
    requireRightAnswer(measured['bt run --json'].results[0]);
  },

  peer() {
    if (!existsSync(here('peer/node_modules')))
      execSync('npm install --no-package-lock --ignore-scripts', { cwd: here('peer') });
    const commands = {
      floor: floor(),
      'cerebro-ts': [here('phases.js'), bars()],
      grademark: [here('peer/grademark.js'), bars()],
    };
    const phases = Object.entries(measure(commands, 3)).map(([name, { results }]) => {
      const seconds = (phase) => +(median(results.map((result) => result[phase])) / 1000).toFixed(2);
      return [
        name,
        { 'load seconds': seconds('load_ms'), 'run seconds': seconds('run_ms'), trades: results[0].trades },
      ];
    });
    console.log('\nThe same by phase');
    console.table(Object.fromEntries(phases));
  },

  scale() {
    const commands = {
      'one million': headline('--json'),
      'ten million': btRun('sma-cross', '--data', bars(10_000_000), '--json'),
    };
    show('Ten times the bars', measure(commands, 3));
  },

  portfolio() {
    const folder = input('portfolio', 'make-portfolio.js', 500);
    const feeds = (count) => Array.from({ length: count }, (_, i) => ['--data', `${folder}/${i}.csv`]).flat();
    const run = (strategy, count) =>
      bt('run', strategy, ...feeds(count), '--cash', `${count}e5`, '--commission', '0.001', '--json');
    const commands = {
      floor: floor(),
      '500 feeds, rebalance()': run('rebalance', 500),
      '500 feeds, a target each': run('targets', 500),
      '50 feeds, a target each': run('targets', 50),
    };
    const measured = measure(commands, 3);
    show('2,500 daily bars a feed, brought to equal weights monthly', measured);
    const [{ performance, notices }] = measured['500 feeds, rebalance()'].results;
    if (performance.exposure < 0.99 || notices.some(({ level }) => level === 'warning'))
      throw new Error('The portfolio was not fully invested, or had an order refused');
    const [{ share }] = measure({ warm: [here('warm-portfolio.js'), folder] }, 1).warm.results;
    console.log(`Without start-up and compilation, 50 feeds take ${share.toFixed(2)} of the time of 500.`);
  },

  formats() {
    execFileSync(process.execPath, [here('load-formats.js')], { stdio: 'inherit' });
  },

  search() {
    execFileSync(process.execPath, [here('guided-search.js')], { stdio: 'inherit' });
  },

  verify() {
    const on = (command, data) => bt(command, 'sma-cross', '--data', data, '--cash', '1e6', '--json');
    for (const [title, data] of [
      ['data/aapl.csv', AAPL],
      ['100,000 bars', bars(100_000)],
    ])
      show(
        `bt verify on ${title}`,
        measure({ 'bt run': on('run', data), 'bt verify': on('verify', data) }, 3),
      );
  },

  startup() {
    show(
      'data/aapl.csv',
      measure({ 'node -e 0': ['-e', '0'], 'bt run': bt('run', 'sma-cross', '--data', AAPL) }, 15),
    );
  },

  sweep() {
    for (const [runs, rounds, fast, slow] of [
      [1000, 3, '2..21', '30..79'],
      [80_000, 1, '2..101', '102..901'],
    ]) {
      const on = (jobs) => sweep(fast, slow, '--jobs', String(jobs));
      const measured = measure({ '1 thread': on(1), '2 threads': on(2) }, rounds);
      show(`${runs} combinations on data/aapl.csv`, measured);
      const [one, two] = Object.values(measured).map(({ seconds }) => runs / seconds);
      console.log(
        `Runs a second: ${Math.round(one)} and ${Math.round(two)}. Two threads are ${(two / one).toFixed(2)} times one.`,
      );
    }
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(`There is no section ${unknown}. Choose from: ${Object.keys(SECTIONS).join(', ')}`);
console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) SECTIONS[name]();
