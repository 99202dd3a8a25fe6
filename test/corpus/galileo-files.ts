import { readdirSync } from 'node:fs';

/** It has `laambda` for `lambda`. That stops the analyses, so its expected count holds after the quick fix. */
export const MISSPELT = 'galileo/dftcalc/test1_err.dft';

/** The `.dft` files below a folder, as sorted paths from there. */
export function galileoFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.dft'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}
