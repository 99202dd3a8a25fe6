import { AstUtils, type LangiumDocument } from 'langium';
import { type Linear, printNumber, sign } from '../../geometry';
import { type Attribute, isAttribute, isNode } from '../../language/generated/ast';
import { infinityOf } from '../../language/lowering/evaluate';
import { code } from '../../language/names';
import type { Fix } from '../../language/problem';
import { addingStatement } from '../../language/statement-edit';
import { isIdentifier } from '../../language/syntax/characters';
import { spanOf, tokenOf } from '../../language/syntax/cst';
import type { ModelNode } from '../../model';
import { readingOf, syntaxOf } from './reading';

const LONGEST_STEM = 40;

/** Replaces the constant time or weight at the offset by a new parameter, and keeps the number in a comment. */
export function numberToParameter(document: LangiumDocument, offset: number): Fix | undefined {
  const syntax = syntaxOf(document);
  const { source, draft, faulty } = readingOf(document);
  const attribute = AstUtils.getContainerOfType(source.tokenAt(offset)?.astNode, isAttribute);
  if (!attribute || !isNode(attribute.$container)) return undefined;
  const id = attribute.$container.$containerIndex!;
  const value = valueOf(draft.nodes[id], attribute);
  if (!value?.isConstant || faulty.has(id) || (attribute.value && infinityOf(attribute.value)))
    return undefined;

  const { parameters } = syntax.value;
  const name = freshName(
    attribute.name,
    draft.nodes[id].name,
    new Set(parameters.map((parameter) => parameter.name)),
  );
  const written = attribute.value ? spanOf(attribute.value) : tokenOf(attribute, 'LONE_NUMBER');
  const number = printNumber(value.constant, 'readable');
  const statement = `param ${name}${sign(value.constant) < 0 ? ' in [-inf, inf]' : ''}; // was ${number}`;
  const title = `Turn ${code(number)} into the parameter ${code(name)}`;
  const { edits } = addingStatement(syntax, title, statement, parameters.at(-1));
  return { title, edits: [...edits, { offset: written.offset, end: written.end, text: name }] };
}

function valueOf(node: ModelNode, { name }: Attribute): Linear | null | undefined {
  const key = name.toLowerCase();
  if (node.kind === 'leaf' && key === 'maxtime') return node.maxTime;
  if (node.kind === 'leaf' && (key === 'time' || key === 'mintime')) return node.minTime;
  return [...node.weights].find(([weight]) => weight.toLowerCase() === key)?.[1];
}

function freshName(attribute: string, node: string, taken: ReadonlySet<string>): string {
  const letters = [...node.slice(0, LONGEST_STEM)].map((char) => (isIdentifier(`_${char}`) ? char : '_'));
  const stem = `${attribute.toLowerCase()}_${letters.join('')}`.replace(/_+/g, '_').replace(/_$/, '');
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  return name;
}
