// Jest's own environment, less the two things that make a sandbox for each test file slow.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const { compileFunction, createContext } = vm;
const scripts = new Map();

// A script keeps its bytecode from one sandbox to the next. Each sandbox still runs it, and so has its own state.
vm.compileFunction = (code, params, options) => {
  if (!options?.parsingContext) return compileFunction(code, params, options);
  const { filename, parsingContext } = options;
  if (scripts.get(filename)?.code !== code) {
    const source = `(function (${params}) {\n${code.replace(/^#!/, '//')}\n})`;
    scripts.set(filename, { code, script: new vm.Script(source, { filename, lineOffset: -1 }) });
  }
  return scripts.get(filename).script.runInContext(parsingContext);
};

module.exports = class extends TestEnvironment {
  constructor(...given) {
    // Every use of a global, such as Math or NaN, would go through a proxy. From Node 20.18 on it need not.
    vm.createContext = (globals) => createContext(vm.constants?.DONT_CONTEXTIFY ?? globals);
    super(...given);
    vm.createContext = createContext;
  }

  async setup() {
    await super.setup();
    this.global.requireOutside = require;
  }
};
