export { defineConfig } from './define-config.js';
export type { Settings } from './settings.js';
