// Imports that cannot be followed, what two files say of one name, and the bindings of a `use`.
import type { AstNode } from 'langium';
import { Linear, type Rational, sign, ZERO } from '../../geometry';
import { spanOfValue } from '../edits';
import { type Binding, expansionOf } from '../files/expansion';
import { pathOf, pathToken } from '../files/imports';
import { writtenOf } from '../files/part';
import { subjectOf } from '../files/statements';
import { type Attribute, type File, isNode } from '../generated/ast';
import { infinityOf, numberOf, valueOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { IS_RANGE, typedRange } from '../lowering/ranges';
import { code, named, nearest } from '../names';
import { tokensOf } from '../syntax/token';
import { type Accept, at, type Checks, placeOf } from './checks';

export const fileChecks: Checks = { File: [checkImports, checkConflicts, checkBindings] };

function checkImports(file: File, accept: Accept): void {
  for (const [statement, why] of expansionOf(file)?.survey.failures ?? [])
    accept('error', why, at(statement, pathToken(statement)));
}

function checkConflicts(file: File, accept: Accept): void {
  for (const { kind, statement, first } of expansionOf(file)?.conflicts ?? []) {
    const [name, place] = [subjectOf(writtenOf(statement))!, placeOf(first, writtenOf(statement))];
    if (kind === 'clash')
      accept('error', `${named(name)} is already defined on ${place}.`, at(statement, 'name' as never));
    else {
      const what = code(`${tokensOf(statement)[0].kind} ${name}`);
      const message = `${what} is declared differently on ${place}. A model has one, so make the two agree.`;
      accept('error', message, { node: statement });
    }
  }
}

function checkBindings(file: File, accept: Accept): void {
  const bound = new Map<AstNode, Set<string>>();
  for (const binding of expansionOf(file)?.bindings ?? []) {
    const { value: node } = binding;
    const given = bound.get(node.$container) ?? new Set();
    if (given.has(node.key))
      accept('error', `${code(node.key)} is given twice for ${named(node.$container.name)}.`, {
        node,
        code: 'needless-attribute',
      });
    else if (typedRange(node)) accept('error', `The value of ${code(node.key)} ${IS_RANGE}`, { node });
    else checkInRange(binding, accept);
    bound.set(node.$container, given.add(node.key));
  }
}

/** The template is only known to make sense within its range. What is no value is reported where it is used. */
function checkInRange({ value: node, parameter }: Binding, accept: Accept): void {
  const low = parameter.low ? numberOf(parameter.low) : ZERO;
  const high = parameter.high && numberOf(parameter.high);
  const value = valueOf(node);
  const range = parameter.low
    ? `[${parameter.low.$cstNode!.text}, ${parameter.high!.$cstNode!.text}]`
    : '[0, inf]';
  const where = `the range ${code(range)} of ${code(node.key)}, on ${placeOf(parameter, node)}.`;
  const info = at(node, spanOfValue(node));
  if (infinityOf(node) === 1 && high) accept('error', `This is outside ${where}`, info);
  if (!(value instanceof Linear) || node.parameters.some(({ ref }) => !ref)) return;
  const [least, greatest] = [extremeOf(value, -1, node), extremeOf(value, 1, node)];
  if ((low && greatest?.lt(low)) || (high && least?.gt(high)))
    accept('error', `This is outside ${where}`, info);
  else if ((low && (!least || least.lt(low))) || (high && (!greatest || greatest.gt(high))))
    accept('warning', `This can lie outside ${where} The answers cover those values too.`, info);
}

/** Over the ranges of the parameters. Undefined where there is no bound. */
function extremeOf(value: Linear, direction: 1 | -1, inside: AstNode): Rational | undefined {
  const { parameters } = loweringOf(inside).draft;
  let extreme = value.constant;
  for (const [name, coefficient] of value.terms) {
    const parameter = parameters.find((each) => each.name === name);
    const end = sign(coefficient) === direction ? parameter?.high : parameter?.low;
    if (!end) return undefined;
    extreme = extreme.add(coefficient.mul(end));
  }
  return extreme;
}

/** Reports an unknown attribute of a `use`, which is most likely meant to bind a parameter. Says whether it did. */
export function reportUnbound(node: Attribute, accept: Accept): boolean {
  const use = node.$cstNode!.container!.astNode;
  const template = isNode(use) && expansionOf(node)?.survey.targets.get(use);
  if (!template) return false;
  const names = template.parameters.map(({ name }) => name);
  const near = nearest(node.key, names);
  const isShared = expansionOf(node)!.names.get('Parameter', node.key) !== undefined;
  const advice = near
    ? `Did you mean ${code(near)}?`
    : isShared
      ? 'A `use` binds only what that file declares itself.'
      : `It has ${names.length > 0 ? names.slice(0, 10).map(code).join(', ') : 'none'}.`;
  const message = `${code(pathOf(use))} has no parameter ${code(node.key)}, and a node has no such attribute. ${advice}`;
  accept('error', message, at(node, 'key', 'other-name', near));
  return true;
}
