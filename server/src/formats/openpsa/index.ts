import type { Notes } from '../importing/notes';
import type { Importer } from '../importing/xml';
import { Definitions } from './definitions';
import { printDft } from './print';
import { modelElement } from './read';

export function openPsaImporter(notes: Notes): Importer {
  const definitions = new Definitions();
  return { root: () => modelElement(definitions), print: (top) => printDft(definitions, notes, top) };
}
