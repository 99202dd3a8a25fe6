import { SaxesParser } from 'saxes';
import { ImportError, type SourceLine, refuse } from './error';
import type { Notes } from './notes';

export interface Tag extends SourceLine {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

/** An open element: what to do with the elements in it, and with its text once it closes. */
export interface Element {
  /** A child for which this gives nothing is left out, with a note. */
  readonly child?: (tag: Tag) => Element | undefined;
  readonly close?: (text: string) => void;
}

export const UNKNOWN_ELEMENTS = 'Elements that are not known are left out, with all that they hold';

export const SKIPPED: Element = { child: () => SKIPPED };

/** One tool's XML, on its way to .dft text. */
export interface Importer {
  /** Called for each file. */
  root(tag: Tag): Element;
  /** Call it once all files are read. */
  print(top?: string): string;
}

/** The text of a file, and the encoding that it was read in. */
export interface XmlFile {
  readonly text: string;
  readonly encoding?: string;
  /** As messages call it. */
  readonly name?: string;
  /** The same for every path to one file. */
  readonly identity?: string;
  /** The file at a path that is relative to this one, or a sentence on why it cannot be read. */
  readonly open?: (path: string) => XmlFile | string;
}

/** The declarations that fit a file read as Windows-1252. Editors leave `UTF-8` standing when they save in it. */
const WESTERN = /^(utf-?\d+|(us-)?ascii|iso-?8859-1|latin-?1|(windows-?|cp)1252)$/i;

/** Gives the element for a tag in the given one. */
type ChildReader = (parent: Element, tag: Tag) => Element | undefined;

/**
 * The parser knows no DTD, so it can neither expand an entity nor fetch one.
 * @param outer Takes the root as its child.
 * @param file What messages call it, if they must.
 */
export function readXml(
  { text: xml, encoding: readAs }: XmlFile,
  outer: Element,
  childOf: ChildReader,
  notes: Notes,
  file?: string,
): void {
  const subject = file === undefined ? 'The file' : `The file ${file}`;
  if (xml.trim() === '') throw new ImportError(`${subject} is empty.`);
  if (!xml.trimStart().startsWith('<'))
    throw new ImportError(`${subject} is not XML: it does not start with \`<\`.`);

  const parser = new SaxesParser();
  const open = [{ element: outer, text: '' }];
  const here = (): SourceLine => ({ line: parser.line, file });
  const addText = (text: string): void => {
    const innermost = open[open.length - 1];
    if (innermost.element.close) innermost.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const element = childOf(open[open.length - 1].element, { name, attributes, ...here() });
    if (!element) notes.add(UNKNOWN_ELEMENTS, `<${name}>`);
    open.push({ element: element ?? SKIPPED, text: '' });
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    closed?.element.close?.(closed.text.trim());
  });
  parser.on('xmldecl', ({ encoding = 'utf-8' }) => {
    if (readAs === 'windows-1252' && !WESTERN.test(encoding))
      refuse(
        here(),
        `the text is not in "${encoding}", or that encoding is not read. Save the file as UTF-8`,
      );
  });
  parser.on('doctype', () => notes.add('The DOCTYPE is not read'));
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    if (cause === 'undefined entity')
      refuse(here(), 'entities are not expanded; write the text in its place');
    refuse(here(), `the XML is not well formed (${cause})`);
  });
  parser.write(xml).close();
}
