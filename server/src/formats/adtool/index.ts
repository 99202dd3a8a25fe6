import { decodeXml } from './decode';
import { goalOf } from './goals';
import { Notes } from './notes';
import { printDft } from './print';
import { readTree } from './read';

export { ImportError } from './tree';

export interface Imported {
  /** The model, with the notes as a comment at its head. */
  readonly text: string;
  /** What could not be carried over, or changed its meaning. */
  readonly notes: string[];
}

/** ADTool XML as .dft text. Throws `ImportError`. */
export function importAdtool(xml: string | Uint8Array): Imported {
  const notes = new Notes();
  const tree = readTree(typeof xml === 'string' ? xml : decodeXml(xml), notes);
  const text = printDft(goalOf(tree, notes), notes);
  return { text, notes: notes.sentences };
}
