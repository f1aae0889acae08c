#!/usr/bin/env node
// CommonJS (see package.json beside it), since Node then starts sooner.
/* global require */
/* eslint-disable @typescript-eslint/no-require-imports */

const { load, save } = require('../dist/code-cache.cjs');

if (process.versions.node.startsWith('20.')) {
  // Once a flag is set, Node compiles its own modules afresh. Every command needs this one.
  require('node:child_process');
  // Most runs are over before optimised code could pay for its making, so V8 waits four times as long as it would.
  require('node:v8').setFlagsFromString('--interrupt-budget=260000');
}

const args = process.argv.slice(2);
// The cache holds the functions that have been called, so it is made from a whole backtest. Other commands add to it.
if (!args.includes('--help')) process.once('exit', (code) => code === 0 && save(args[0] === 'run'));

// As with a top-level await, a command that can never finish is a failure.
let finished = false;
process.once('beforeExit', () => finished || (process.exitCode ??= 13));
load('./cli.cjs')
  .main(args)
  .then((code) => {
    finished = true;
    process.exitCode = code;
  });
