import { TopError } from '../importing/error';
import type { Notes } from '../importing/notes';
import type { Importer } from '../importing/xml';
import { goalOf } from './goals';
import { printGoals } from './print';
import { TreeReader } from './read';

export function adtoolImporter(notes: Notes): Importer {
  const reader = new TreeReader(notes);
  const print = (top?: string): string => {
    if (top !== undefined) throw new TopError('The top of an ADTool tree is its root.');
    return printGoals(goalOf(reader.tree, notes), notes);
  };
  return { root: (tag) => reader.root(tag), print };
}
