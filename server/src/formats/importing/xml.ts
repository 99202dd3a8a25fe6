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

export const SKIPPED: Element = { child: () => SKIPPED };

/** One tool's XML, on its way to .dft text. */
export interface Importer {
  root(tag: Tag): Element;
  /** Call it once the whole file is read. */
  print(top?: string): string;
}

/** The text of a file, and the encoding that it was read in. */
export interface XmlFile {
  readonly text: string;
  readonly encoding?: string;
}

/** The declarations that fit a file read as Windows-1252. Editors leave `UTF-8` standing when they save in it. */
const WESTERN = /^(utf-?8|(us-)?ascii|iso-?8859-1|latin-?1|(windows-?|cp)1252)$/i;

/** The parser knows no DTD, so it can neither expand an entity nor fetch one. */
export function readXml(file: string | XmlFile, root: (tag: Tag) => Element, notes: Notes): void {
  const { text: xml, encoding: readAs }: XmlFile = typeof file === 'string' ? { text: file } : file;
  if (xml.trim() === '') throw new ImportError('The file is empty.');
  if (!xml.trimStart().startsWith('<'))
    throw new ImportError('The file is not XML: it does not start with `<`.');

  const parser = new SaxesParser();
  const open = [{ element: { child: root } as Element, text: '' }];
  const addText = (text: string): void => {
    const innermost = open[open.length - 1];
    if (innermost.element.close) innermost.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const element = open[open.length - 1].element.child?.({ name, attributes, line: parser.line });
    if (!element) notes.add('Elements that are not known are left out, with all that they hold', `<${name}>`);
    open.push({ element: element ?? SKIPPED, text: '' });
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    closed?.element.close?.(closed.text.trim());
  });
  parser.on('xmldecl', ({ encoding = 'utf-8' }) => {
    if (readAs === 'windows-1252' && !WESTERN.test(encoding))
      refuse(parser, `the encoding "${encoding}" is not read. Save the file as UTF-8`);
  });
  parser.on('doctype', () => notes.add('The DOCTYPE is not read'));
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    if (cause === 'undefined entity')
      refuse(parser, 'entities are not expanded; write the text in its place');
    refuse(parser, `the XML is not well formed (${cause})`);
  });
  parser.write(xml).close();
}
