import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The `.dft` files below a folder, as sorted paths from there. */
export function galileoFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.dft'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}
