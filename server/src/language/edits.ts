// What quick fixes, completion and rename write into a file.
import type { AstNode } from 'langium';
import { quoteName } from '../common';
import { expandedFileOf } from './files/expansion';
import type { Attribute } from './generated/ast';
import { lineEndOf } from './lines';
import { termsOf, type Value } from './lowering/evaluate';
import { code } from './names';
import { type Fix, inserting, type Span } from './problem';
import { isBareName, isIdentifier } from './syntax/lexeme';
import { lexedOf, writtenFileOf } from './syntax/lexer';
import { constructOf } from './vocabulary';

const LONGEST_STEM = 40;

/** A name as text: in quotes if `example` has them, or if it needs them or looks like a gate. */
export function spelling(name: string, example: string): string {
  const isBare = isBareName(example) && (name === example || isBareName(name));
  return isBare && !constructOf(name) ? name : quoteName(name);
}

/** Adds a statement to the file of `node`, on a line of its own after `previous`, or else before all others. */
export function addingStatement(node: AstNode, title: string, statement: string, previous?: AstNode): Fix {
  const { text, tokens } = lexedOf(node);
  const lineEnd = lineEndOf(text);
  if (!previous) return inserting(title, tokens[0].offset, statement + lineEnd);
  const { end } = previous.$cstNode!;
  const rest = /^[^\S\r\n]*(\/\/[^\r\n]*)?(?![^\r\n])/.exec(text.slice(end));
  return inserting(title, end + (rest?.[0].length ?? 0), lineEnd + statement + (rest ? '' : lineEnd));
}

export function spanOfValue(value: Value): Span {
  return { offset: termsOf(value)[0].offset, end: value.$cstNode!.end };
}

/** The value as it was typed, without spaces or comments. */
export function typedValue(attribute: Value): string {
  return termsOf(attribute)
    .map(({ text }) => text)
    .join('');
}

/**
 * Replaces an attribute's value by a new parameter, which is named after the attribute and its node.
 * @param rest What follows the name in the declaration, with its `;`.
 */
export function makingParameter(attribute: Attribute, rest: string): Fix {
  const file = writtenFileOf(attribute);
  const start = attribute.$container.name.slice(0, LONGEST_STEM);
  const letters = start.replace(/./gsu, (char) => (isIdentifier(`_${char}`) ? char : '_'));
  const stem = `${attribute.key.toLowerCase()}_${letters}`.replace(/_+/g, '_').replace(/_$/, '');
  const taken = new Set(expandedFileOf(attribute).parameters.map((parameter) => parameter.name));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  const title = `Turn ${code(typedValue(attribute))} into the parameter ${code(name)}`;
  const fix = addingStatement(file, title, `param ${name}${rest}`, file.parameters.at(-1));
  fix.edits.push({ ...spanOfValue(attribute), text: name });
  return fix;
}
