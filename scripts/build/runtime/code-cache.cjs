'use strict';
// Loads the files of dist with the bytecode that V8 made of them on an earlier run.
// A cache file starts with the source that it was made from, so it cannot go stale. V8 refuses another version's.
/* global __dirname, Buffer */
const {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { Module } = require('node:module');
const { join, sep } = require('node:path');
const { Script } = require('node:vm');
const host = require('./host.cjs');

const FOLDER = join(__dirname, '.cache', `${process.versions.v8}-${process.arch}`);
/** Node applies source maps and coverage only to what it loads itself. */
const OFF =
  process.sourceMapsEnabled || process.env.NODE_V8_COVERAGE || process.env.NODE_DISABLE_COMPILE_CACHE;
const uncached = [];

// A script that comes from the cache cannot call import() itself.
host.import = (name) => import(name);

/** One buffer serves every file, since fresh memory costs more than the reading. A large one would set off a full collection. */
let scratch = Buffer.allocUnsafeSlow(1 << 20);

const LEAST_ROOM = 16;

/** Reads a file into `scratch`, and gives where it ends. */
function readAt(start, file) {
  const descriptor = openSync(file);
  try {
    for (let end = start; ;) {
      if (scratch.length - end < LEAST_ROOM) scratch = Buffer.concat([scratch], 2 * scratch.length);
      const count = readSync(descriptor, scratch, end, scratch.length - end);
      if (count === 0) return end;
      end += count;
    }
  } finally {
    closeSync(descriptor);
  }
}

function compile(name, file) {
  let end = readAt(scratch.write('(function (module, require) {'), file);
  end += scratch.write('\n})', end);
  let cachedData;
  try {
    const storedEnd = readAt(end, FOLDER + sep + name);
    const stored = scratch.subarray(end, storedEnd);
    if (scratch.subarray(0, end).equals(stored.subarray(0, end))) cachedData = stored.subarray(end);
  } catch {
    // There is no cache yet.
  }
  const source = scratch.toString('utf8', 0, end);
  const script = new Script(source, { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.push({ name, source, script });
  return script;
}

/** Like `require`, and it gives the same copy of a module. */
function load(path) {
  if (path === './host.cjs') return host;
  if (OFF || !path.startsWith('./')) return require(path);
  const name = path.slice(2);
  const file = __dirname + sep + name;
  if (require.cache[file]) return require.cache[file].exports;
  const loading = new Module(file);
  compile(name, file).runInThisContext()(loading, load);
  require.cache[file] = Object.assign(loading, { filename: file, loaded: true });
  return loading.exports;
}

/** Stores the bytecode of all that has run so far. Unless it `begins` a cache, it only adds to one. */
function save(begins) {
  if (!begins && !existsSync(FOLDER)) return;
  for (const { name, source, script } of uncached.splice(0)) {
    const target = join(FOLDER, name);
    const draft = `${target}.${process.pid}`;
    try {
      mkdirSync(FOLDER, { recursive: true });
    } catch {
      // A read-only install only starts more slowly.
      return;
    }
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(source), script.createCachedData()]));
      renameSync(draft, target);
    } catch {
      rmSync(draft, { force: true });
    }
  }
}

module.exports = { load, save };
