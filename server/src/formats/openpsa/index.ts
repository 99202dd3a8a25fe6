import type { Notes } from '../importing/notes';
import type { Importer } from '../importing/xml';
import { Definitions } from './definitions';
import { printDefinitions } from './print';
import { modelElement } from './read';

export function openPsaImporter(notes: Notes): Importer {
  const definitions = new Definitions();
  return { root: () => modelElement(definitions), print: (top) => printDefinitions(definitions, notes, top) };
}
