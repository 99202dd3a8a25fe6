// Reads an XML file with the files that XInclude puts into it.
import { grouped } from '../../common';
import { refuse } from './error';
import type { Notes } from './notes';
import { type Element, readXml, SKIPPED, type Tag, type XmlFile } from './xml';

const INCLUDE = /^[^:]+:include$/;
/** The one pointer that is read, which takes all that the root holds. */
const CHILDREN = /^xpointer\(\/([\w*-]+)\/\*\)$/;
/** Files that each include the next twice would otherwise never end. */
const [MAX_DEPTH, MAX_FILES, MAX_CHARACTERS] = [50, 10_000, 200_000_000];

export class Documents {
  /** Those that are being read, the outermost first. */
  private readonly open: XmlFile[] = [];
  private files = 0;
  private characters = 0;

  constructor(private readonly notes: Notes) {}

  /** @param name What messages call the file, if they must. */
  read(file: XmlFile, outer: Element, name?: string): void {
    const childOf = (parent: Element, tag: Tag): Element | undefined =>
      INCLUDE.test(tag.name) && parent !== SKIPPED ? this.include(file, parent, tag) : parent.child?.(tag);
    this.open.push(file);
    readXml(file, outer, childOf, this.notes, name);
    this.open.pop();
  }

  private include(from: XmlFile, parent: Element, tag: Tag): Element {
    const { href = '', parse = 'xml', xpointer } = tag.attributes;
    const fail = (why: string): never => refuse(tag, `"${href}" cannot be included: ${why}`);
    const root = xpointer === undefined ? undefined : CHILDREN.exec(xpointer.replace(/\s/g, ''))?.[1];
    if (parse !== 'xml') fail(`only XML can, and it has parse="${parse}"`);
    if (xpointer !== undefined && root === undefined)
      fail('the one pointer that is read is xpointer(/opsa-mef/*)');
    const path = unescaped(href);
    if (/^$|^[/\\]|^[a-z][a-z\d+.-]*:/i.test(path)) fail('only a relative path can');
    const file = from.open?.(path) ?? 'The XML that includes it is in no folder. Import it from a file.';
    if (typeof file === 'string')
      return refuse(tag, `"${href}" cannot be included. ${file.replace(/\.$/, '')}`);
    if (this.open.some(({ identity }) => identity === file.identity)) fail('it includes itself');
    if (this.open.length > MAX_DEPTH) fail(`includes go ${MAX_DEPTH} deep at most`);
    if (++this.files > MAX_FILES || (this.characters += file.text.length) > MAX_CHARACTERS)
      fail(`the limits are ${grouped(MAX_FILES)} includes and ${grouped(MAX_CHARACTERS)} characters`);
    const inside: Element = { child: parent.child };
    const pointed = ({ name }: Tag): Element =>
      root === '*' || root === name ? inside : fail(`its root is <${name}>, so the pointer finds nothing`);
    this.read(file, root === undefined ? inside : { child: pointed }, file.name);
    return SKIPPED;
  }
}

/** An address may write a space as `%20`. A `%` that starts no such escape stands for itself. */
function unescaped(href: string): string {
  try {
    return decodeURIComponent(href.trim());
  } catch {
    return href.trim();
  }
}
