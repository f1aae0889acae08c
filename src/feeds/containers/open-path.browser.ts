// The twin of open-path.node.ts, for where there are no files.
import { withFileText } from '../csv/file-text.browser.js';
import { naming } from '../csv/refusal.js';

export async function openPath(path: string): Promise<never> {
  return naming({ label: path }, withFileText);
}
