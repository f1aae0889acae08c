// Every command but `run`, which starts without this file.
import type { Command } from 'commander';
import { registerCheck } from './check.js';
import { registerCompare } from './compare.js';
import { registerInit } from './init.js';
import { registerInspect } from './inspect.js';
import { registerList } from './list.js';
import { registerOptimize } from './optimize.js';
import { registerShow } from './show.js';
import { registerVerify } from './verify.js';
import { registerWorker } from './worker.js';

export function registerOthers(program: Command): void {
  registerVerify(program);
  registerOptimize(program);
  registerCompare(program);
  registerShow(program);
  program.commandsGroup('Before a run:');
  registerInit(program);
  registerInspect(program);
  registerCheck(program);
  registerList(program);
  program.commandsGroup('Others:').helpCommand(true);
  registerWorker(program);
}
