import { adtoolImporter } from './adtool';
import { refuse } from './importing/error';
import { Notes } from './importing/notes';
import { type Element, type Importer, readXml, type Tag, type XmlFile } from './importing/xml';
import { openPsaImporter } from './openpsa';

export { ImportError, TopError } from './importing/error';

export interface Imported {
  /** The model, with the notes as a comment at its head. */
  readonly text: string;
  /** What could not be carried over, or changed its meaning. */
  readonly notes: string[];
}

/** By the name of the root element. */
const IMPORTERS = new Map([
  ['adtree', adtoolImporter],
  ['sandtree', adtoolImporter],
  ['opsa-mef', openPsaImporter],
]);

/** ADTool or Open-PSA XML as .dft text. Throws `ImportError`. */
export function importXml(xml: string | XmlFile, top?: string): Imported {
  const notes = new Notes();
  let importer!: Importer;
  const root = (tag: Tag): Element => {
    const expected = 'ADTool has <adtree> or <sandtree>, and Open-PSA has <opsa-mef>';
    importer = IMPORTERS.get(tag.name)?.(notes) ?? refuse(tag, `the root is <${tag.name}>, but ${expected}`);
    return importer.root(tag);
  };
  readXml(xml, root, notes);
  const text = importer.print(top);
  return { text, notes: notes.sentences };
}
