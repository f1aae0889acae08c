// Without timings from an earlier run, Jest starts with the largest files, and a small slow one keeps it waiting at the end.
const { default: Sequencer } = require('@jest/test-sequencer');

/** The tests that spend their time in other processes. */
const SLOW =
  /[\\/](redis|browser|packed|watch|containment|command|tutorial|recipes|calibration|traps)\.test\.ts$/;

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => SLOW.test(b.path) - SLOW.test(a.path));
  }
};
