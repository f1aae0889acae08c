// The twin of file-text.node.ts, for where there are no files.
import { Refusal } from './refusal.js';

export function withFileText(): never {
  throw new Refusal(
    'a browser cannot open a path. Fetch the file, and give its content to CSVData as text, or its rows to ArrayData.',
  );
}
