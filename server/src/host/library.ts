import { fileURLToPath } from 'node:url';

/** The libraries that ship with the product. scripts/build.mjs copies them beside the bundles, and points this there. */
export const LIBRARY_FOLDER = fileURLToPath(new URL('../../../library', import.meta.url));
