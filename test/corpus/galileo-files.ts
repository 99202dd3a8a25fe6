import { readdirSync } from 'node:fs';

/** The `.dft` files below a folder, as sorted paths from there. */
export function galileoFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.dft'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}
