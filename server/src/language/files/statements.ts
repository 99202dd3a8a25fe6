// What becomes of each kind of statement in a model of several files.
import type { AstNode, CompositeCstNode } from 'langium';
import { type File, isAttacker, isUnitDeclaration } from '../generated/ast';
import { attackerWordOf } from '../lowering/requirement-settings';
import { Token } from '../syntax/token';
import { valuesOf } from '../syntax/walk';
import { unitNamed } from '../units/amounts';

/** They exist once, however many files and copies have them, and so they must agree. */
const DECLARATIONS = new Set(['Parameter', 'Weight', 'UnitDeclaration', 'Rating', 'Band', 'Impact']);
/** Only those of the model's own file count. */
const OF_THE_ROOT = new Set(['TopLevel', 'Mission', 'MeasureChoice']);

/** Those that a file adds to the model. Any kind that is not listed above is added, and `use` renames it. */
export function statementsOf(file: File, role: 'root' | 'included' | 'copied'): AstNode[] {
  // A copy has only the attackers that its requirements are about.
  const needed = new Set(file.requirements.map(attackerWordOf));
  return (valuesOf(file) as AstNode[]).filter(
    (statement) =>
      statement.$type !== 'Include' &&
      (role === 'root' || !OF_THE_ROOT.has(statement.$type)) &&
      (role !== 'copied' || !isAttacker(statement) || needed.has(statement.name)),
  );
}

export function isDeclaration(type: string): boolean {
  return DECLARATIONS.has(type);
}

/** Whether its name is matched in any case, as an attribute is. */
export function isInAnyCase(type: string): boolean {
  return isDeclaration(type) && type !== 'Parameter';
}

/** What the statement defines or declares, if anything. */
export function subjectOf(statement: AstNode): string | undefined {
  return isUnitDeclaration(statement) ? statement.quantity : (statement as { name?: string }).name;
}

/** Whether two declarations of one thing say the same. Layout, and the way that a number is written, play no part. */
export function agree(a: AstNode, b: AstNode): boolean {
  return a.$cstNode === b.$cstNode || wordsOf(a).join('\n') === wordsOf(b).join('\n');
}

function wordsOf(node: AstNode): string[] {
  const under = (cst: CompositeCstNode): Token[] =>
    Array.from(cst.content).flatMap((each) =>
      each instanceof Token ? each : under(each as CompositeCstNode),
    );
  // The first two are the keyword and the subject.
  return under(node.$cstNode as CompositeCstNode)
    .slice(2)
    .map(({ step, kind, image }) => {
      if (kind === 'UNIT' || kind === 'LABEL') return unitNamed(image) ?? image;
      return step.isKeyword ? kind : kind === 'NUMBER' ? digitsOf(image) : image;
    });
}

/** The same text for `1500`, `1500.0` and `1.5e3`. */
function digitsOf(number: string): string {
  const [mantissa, exponent = '0'] = number.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  const length = digits.split('').findLastIndex((digit) => digit !== '0') + 1;
  return length === 0
    ? '0'
    : `.${digits.slice(0, length)}e${Number(exponent) + digits.length - fraction.length}`;
}
