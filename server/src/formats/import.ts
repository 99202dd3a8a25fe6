import { adtoolImporter } from './adtool';
import { ImportError, refuse } from './importing/error';
import { Notes } from './importing/notes';
import { Documents } from './importing/xinclude';
import type { Element, Importer, Tag, XmlFile } from './importing/xml';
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

/** An ADTool file, or the files of one Open-PSA model, as .dft text. Throws `ImportError`. */
export function importXml(files: readonly XmlFile[], top?: string): Imported {
  const notes = new Notes();
  let importer: Importer | undefined;
  const root = (tag: Tag): Element => {
    const expected = 'ADTool has <adtree> or <sandtree>, and Open-PSA has <opsa-mef>';
    const create = IMPORTERS.get(tag.name) ?? refuse(tag, `the root is <${tag.name}>, but ${expected}`);
    if (files.length > 1 && create !== openPsaImporter)
      refuse(tag, 'an ADTool tree is one file, so import it alone');
    return (importer ??= create(notes)).root(tag);
  };
  const documents = new Documents(notes);
  for (const [at, file] of files.entries())
    documents.read(file, { child: root }, files.length > 1 ? (file.name ?? `file ${at + 1}`) : undefined);
  if (!importer) throw new ImportError('The file has no root element of its own.');
  const text = importer.print(top);
  return { text, notes: notes.sentences };
}
