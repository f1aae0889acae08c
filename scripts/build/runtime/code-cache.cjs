'use strict';
// Loads the files of dist with the bytecode that V8 made of them on an earlier run.
// A cache file starts with the source that it was made from, so it cannot go stale. V8 refuses another version's.
const { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { Module } = require('node:module');
const { basename, join } = require('node:path');
const { Script } = require('node:vm');

const FOLDER = join(__dirname, '.cache', `${process.versions.v8}-${process.arch}`);
/** Node applies source maps and coverage only to what it loads itself. */
const OFF =
  process.sourceMapsEnabled || process.env.NODE_V8_COVERAGE || process.env.NODE_DISABLE_COMPILE_CACHE;
const uncached = [];

function cachedDataOf(file, source) {
  try {
    const stored = readFileSync(join(FOLDER, basename(file)));
    return source.equals(stored.subarray(0, source.length)) ? stored.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Like `require`, and it gives the same copy of a module. */
function load(name) {
  if (OFF || !name.startsWith('./') || name === './host.cjs') return require(name);
  const file = join(__dirname, name);
  if (require.cache[file]) return require.cache[file].exports;
  const source = readFileSync(file);
  const cachedData = cachedDataOf(file, source);
  const script = new Script(`(function (module, require) {${source}\n})`, { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.push({ file, source, script });
  const loading = new Module(file);
  script.runInThisContext()(loading, load);
  require.cache[file] = Object.assign(loading, { filename: file, loaded: true });
  return loading.exports;
}

/** Stores the bytecode of all that has run so far. */
function save() {
  for (const { file, source, script } of uncached.splice(0)) {
    const target = join(FOLDER, basename(file));
    const draft = `${target}.${process.pid}`;
    try {
      mkdirSync(FOLDER, { recursive: true });
    } catch {
      // A read-only install only starts more slowly.
      return;
    }
    try {
      writeFileSync(draft, Buffer.concat([source, script.createCachedData()]));
      renameSync(draft, target);
    } catch {
      rmSync(draft, { force: true });
    }
  }
}

module.exports = { load, save };
