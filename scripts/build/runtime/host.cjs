'use strict';
// What the other files of dist need from Node, also when a bundler has moved them into a file of its own.
/* global __filename */

/** Stands for `import.meta`. It has `resolve` only in a program that came by `import`. */
exports.meta = { url: undefined, resolve: undefined };

/** Loads Node's own modules for a bundle that is an ES module, and so has no `require`. */
exports.require = undefined;

/** Stands for `import()` in a script that the code cache loads. */
exports.import = undefined;

/** Opens the library for `import`. In a CommonJS bundle there is no `url`. */
exports.open = (url, resolve, createRequire) => {
  if (url) {
    exports.require = createRequire(url);
    exports.meta.url ??= url;
    exports.meta.resolve = resolve;
  }
  return require('./index.cjs');
};

if (typeof __filename === 'string') {
  try {
    exports.meta.url = require('node:url').pathToFileURL(__filename).href;
  } catch {
    // An ES bundle that defines __filename for itself: `open` gives the URL.
  }
}
