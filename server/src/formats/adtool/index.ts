import type { Notes } from '../importing/notes';
import type { Importer } from '../importing/xml';
import { goalOf } from './goals';
import { printDft } from './print';
import { TreeReader } from './read';

export function adtoolImporter(notes: Notes): Importer {
  const reader = new TreeReader(notes);
  return { root: (tag) => reader.root(tag), print: () => printDft(goalOf(reader.tree, notes), notes) };
}
