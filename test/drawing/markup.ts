import { SaxesParser } from 'saxes';
import { quoteName } from '../../server/src/common';

export const HOSTILE_NAMES = [
  '__proto__',
  'constructor',
  '<script>a</script>',
  '`x`',
  '](command:a)',
  `"'&amp;`,
  '</title><a>',
  '\\N\\',
];

/** An OR of a leaf for each hostile name, under a hostile top and with a hostile defense. */
export const HOSTILE_MODEL = `
  toplevel "<b>";
  "<b>" or ${HOSTILE_NAMES.map(quoteName).join(' ')};
  ${HOSTILE_NAMES.map((name, index) => `${quoteName(name)} time=${9 - index} cost=${index};`).join('\n')}
  defense "<i>" price=1 blocks "__proto__";`;

export interface Element {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

/** The elements of a strict XML document, each with all the text in it. Throws unless it is well formed. */
export function elementsOf(xml: string): Element[] {
  const parser = new SaxesParser();
  const all: Element[] = [];
  const open: Element[] = [];
  parser.on('opentag', ({ name, attributes }) => {
    all.push({ name, attributes, text: '' });
    open.push(all.at(-1)!);
  });
  parser.on('text', (text) => open.forEach((element) => (element.text += text)));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all;
}

/** The same for rendered HTML, in which an attribute may have no value. */
export function htmlElementsOf(html: string): Element[] {
  const valued = (tag: string) =>
    tag.replace(/ ([\w-]+)(="[^"]*")?/g, (_, name, value = '=""') => ` ${name}${value}`);
  const body = html.replace('<!doctype html>', '').replace(/<\w(?:[^">]|"[^"]*")*>/g, valued);
  return elementsOf(`<root>${body}</root>`);
}

export function textsOf(elements: Element[], name: string): string[] {
  return elements.filter((element) => element.name === name).map(({ text }) => text);
}

export function having(elements: Element[], attribute: string, value?: string): Element[] {
  return elements.filter(
    ({ attributes }) => attribute in attributes && (value ?? attributes[attribute]) === attributes[attribute],
  );
}

export const TIED_MODEL = `toplevel T; T and L R P c; L wsp a s; R hsp b s; P por c d;
  D pdep=0.2 a d; M mutex c d; Q seq a c; a time=1; b time=2; s time=3; c time=1; d time=2;`;
