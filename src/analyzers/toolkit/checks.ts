import { mustBe, requireBoolean, requirePositive, requireWhole } from '../../checks/values.js';

/** Checks for a plug-in's params. Each takes the param's name and value, and gives the value or throws. */
export const checks = Object.freeze({
  /** True or false. */
  boolean: requireBoolean,
  /** A finite number above 0. */
  positive: requirePositive,
  /** A whole number, at least the third argument, or 1. */
  whole: requireWhole,
  /** The error to throw for any other rule: `must_be('level', 'under 100', value)`. */
  must_be: mustBe,
});
