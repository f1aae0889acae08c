import type { Settings } from './settings.js';

/** Gives the settings of a `bt.config.ts` their types: `export default defineConfig({ … })`. */
export function defineConfig(settings: Settings): Settings {
  return settings;
}
