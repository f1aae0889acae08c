export type { VerifyResult } from './result.js';
export { verify } from './verify.js';
