export * from './portable.js';
export * from './config/exports.js';
export * from './optimize/exports.js';
export * from './report/exports.node.js';
export * from './verify/exports.js';
