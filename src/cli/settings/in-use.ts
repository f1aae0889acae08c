import type { Option } from 'commander';
import type { SettingsFile } from './file.js';
import type { Values } from './keys.js';

/** How the running command was set up. */
export interface UsedSettings {
  /** The command's flags by key. */
  readonly keys: ReadonlyMap<string, Option>;
  /** The file's settings and the flags together, with paths from the current folder. */
  readonly values: Values;
  /** Those that were typed. */
  readonly typed: Values;
  readonly file?: SettingsFile;
  /** The file's params, if they were written for another strategy than the one that was typed. */
  readonly foreignParams: readonly string[];
}

let used: UsedSettings = { keys: new Map(), values: {}, typed: {}, foreignParams: [] };

export function usedSettings(): UsedSettings {
  return used;
}

export function useSettings(settings: UsedSettings): void {
  used = settings;
}
