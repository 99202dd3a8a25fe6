// What the mends say, in words that come from the grammar wherever it has them.
import { series } from '../../../common';
import { code, hexOf, named } from '../../names';
import { type Fix, point, replacing, type Span } from '../../problem';
import type { Cursor } from '../cursor';
import { isName, type Lexeme } from '../lexeme';
import { keywordsAfter } from '../steps';

/** Deals with one kind of typo at `next`, and says whether it did. If so, it has moved the cursor. */
export type Mend = (cursor: Cursor, next: Lexeme) => boolean;

const TERMINALS: Record<string, string> = {
  NAME: 'a name',
  NUMBER: 'a number',
  ATTRIBUTE: 'an attribute',
  QUANTITY: 'what is measured',
  LABEL: 'a unit',
  QUOTED: 'text in quotes',
};
const PARTS: Record<string, string> = {
  name: '',
  node: 'the name of the top, ',
  inputs: 'the last input of ',
  attributes: 'the last attribute of ',
  clauses: 'the last clause of ',
};

/** The name of the statement, or else its keyword. */
export function subject({ tokens, statement }: Cursor): string {
  const name = tokens.slice(statement.token, statement.token + 2).find(({ kind }) => kind === 'NAME');
  return name ? named(name.image) : code(tokens[statement.token].image);
}

/** What the statement has ended with so far, such as `the last input of "A"`. */
export function lastPart(cursor: Cursor, property = cursor.state.property ?? ''): string {
  return property in PARTS ? PARTS[property] + subject(cursor) : code(cursor.tokens.at(-1)!.image || '=');
}

/** Says what the grammar expects where `found` stands. */
export function reportExpected(cursor: Cursor, found: Lexeme, fix?: Fix): void {
  if (found.type === 'end' && cursor.scanner.endsInComment) return;
  const what = expectation(cursor);
  const isMissing =
    found.type === 'end' || (isName(found) && cursor.startsLine(found)) || fix?.title === 'Add `;`';
  const mayBeRange = !fix && cursor.state.statement === 'Parameter' && cursor.expects('in');
  const advice = mayBeRange ? ' A range is written as in `param hours in [2, 48];`.' : '';
  if (cursor.isAtStart || !isMissing)
    return cursor.error(found, `Expected ${what}, but found ${describe(found)}.${advice}`, fix);
  const last = cursor.tokens.at(-1)!;
  cursor.error(last.end === cursor.position ? last : point(cursor.position), `Expected ${what}.`, fix);
}

function expectation(cursor: Cursor): string {
  const { next, statement, property } = cursor.state;
  const after = cursor.isAtStart ? '' : ` after ${lastPart(cursor, '')}`;
  if (cursor.expects('ID')) return `a number or a parameter${after}`;
  if (cursor.canEnd) return `\`;\` after ${lastPart(cursor)}`;
  if (cursor.isAtStart) {
    const starts = ['a name', ...keywordsAfter(cursor.start).map(code)];
    return `a statement, which starts with ${series(starts, 'or')}`;
  }
  const choices = next.filter((step) => !step.isValue).map(({ kind }) => TERMINALS[kind] ?? code(kind));
  const isInRange = statement === 'Parameter' && (property !== undefined || !cursor.expects('NAME'));
  return choices.length === 0
    ? 'an operator'
    : choices.join(' or ') + (isInRange ? ', as in the range `[2, 48]`' : after);
}

/** Reports a separator that does not belong, and goes on after it. */
export function dropSeparator(cursor: Cursor, separator: Lexeme, message: string): true {
  cursor.error(separator, message, removal(cursor, separator, `Remove the ${code(separator.value)}`));
  cursor.position = separator.end;
  return true;
}

/** Removes a separator, and keeps its neighbours apart. */
export function removal({ text }: Cursor, { offset, end }: Lexeme, title: string): Fix {
  const isApart = /\s/.test(text[offset - 1]) || /^[\s;]?$/.test(text.charAt(end));
  return replacing(title, { offset, end }, isApart ? '' : ' ');
}

export function giveUp(cursor: Cursor, span: Span, message: string, ...fixes: Fix[]): true {
  cursor.error(span, message, ...fixes);
  cursor.abandon();
  return true;
}

export function describe({ type, value }: Lexeme): string {
  if (type === 'end') return 'the end';
  if (type === 'quoted') return named(value);
  return type === 'word' || /[!-~]/.test(value) ? code(value) : `${code(value)} (U+${hexOf(value)})`;
}
