import { quoteName, remembered } from '../../common';
import { printNumber, type Rational } from '../../geometry';
import { UniqueNames } from '../unique-names';
import { ImportError } from './error';
import { type Notes, oneLine } from './notes';

const WIDTH = 100;
/** More than the language reads. A long name that is used often could otherwise fill the memory. */
const MAX_CHARACTERS = 50_000_000;

/** The notes as a comment, then each section's lines, with a blank line between. */
export function printSections(
  source: string,
  notes: Notes,
  sections: readonly (readonly string[])[],
): string {
  const head = [`Imported from ${source}.`, ...notes.sentences].map((text) =>
    wrapped(['//', ...text.split(' ')], '//  '),
  );
  return [head, ...sections]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** Exact, and with an exponent where zeros would be hard to count: `0.002`, `1.6e-7`, `1/3`. */
export function printDecimal(value: Rational): string {
  return printNumber(value, 'readable').replace(
    /^(-?)0\.(0{3,})(\d)(\d*)$/,
    (_, sign: string, zeros: string, first: string, rest: string) =>
      `${sign}${first}${rest && '.'}${rest}e-${zeros.length + 1}`,
  );
}

export function headed(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [comment(heading), ...lines];
}

export function comment(text: string): string {
  return `// ${oneLine(text)}`;
}

export function statement(words: readonly string[]): string {
  return `${words.join(' ')};`;
}

/** @param rest Its inputs and its properties. */
export function gateStatement(name: string, type: string, rest: readonly string[]): string {
  return statement([wrapped([`${name} ${type}`, ...rest], ' ')]);
}

/** Gives each node a quoted name of its own, which is its title if that is still free. */
export class NodeNames {
  private readonly given = new Map<object, string>();
  private readonly unique = new UniqueNames((name, number) => `${name} (${number})`);
  private characters = 0;

  constructor(private readonly notes: Notes) {}

  of(node: { readonly title: string }): string {
    const name = remembered(this.given, node, () => this.claim(node.title));
    this.characters += name.length;
    if (this.characters > MAX_CHARACTERS) throw new ImportError('The model would be too large to read.');
    return name;
  }

  /** A quoted name that nothing else has. */
  claim(title: string): string {
    // The language takes an accent and its letter as one, however they are encoded.
    const wanted = oneLine(title).normalize('NFC') || 'unnamed';
    const name = this.unique.claim(wanted);
    if (name !== wanted)
      this.notes.add('Different nodes with one label are told apart by a number', `"${name}"`);

    return quoteName(name);
  }
}

function wrapped([first, ...words]: readonly string[], indent: string): string {
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push(indent);
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
