// That the defaults of the parameters are values which a question could set.
import { Linear, type Rational } from '../../geometry';
import { defaultsOf, wordValueOf } from '../../model';
import type { File, Parameter } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { typedRange } from '../lowering/ranges';
import { code, named } from '../names';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks } from './checks';

export const defaultChecks: Checks = { Parameter: checkDefault };
export const jointDefaultChecks: Checks = { File: checkTimes };

function checkDefault(parameter: Parameter, accept: Accept): void {
  const { name, value: node } = parameter;
  if (!node) return;
  checkConstant(node, 'A default', accept);
  const { low, high, default: value } = loweringOf(node).draft.parameters[parameter.$containerIndex!];
  const fail = (what: string): void => accept('error', `The default of ${code(name)} ${what}`, { node });
  const word = (end: Rational): string => wordValueOf(loweringOf(node).draft, name, end);
  if (typedRange(node))
    fail(
      `looks like a range. Write one number, and the range after it, as in ${code(`param ${name} = 5 in [1, 10];`)}.`,
    );
  else if (!value || (low && high?.lt(low))) return;
  else if (high?.lt(value)) fail(`is above its range, which ends at ${word(high)}.`);
  else if (low?.gt(value))
    fail(
      `is below its range, which starts at ${word(low)}${parameter.low ? '' : ' unless `in` gives another'}.`,
    );
}

function checkTimes(file: File, accept: Accept): void {
  const { draft } = loweringOf(file);
  const defaults = defaultsOf(draft);
  if (defaults.size === 0) return;
  const isNegative = (time: Linear): boolean => {
    const value = time.substitute(defaults);
    return value.isConstant && value.constant.lt(0);
  };
  draft.nodes.forEach((leaf, id) => {
    if (leaf.kind !== 'leaf') return;
    if ([leaf.minTime, leaf.maxTime?.minus(leaf.minTime) ?? Linear.zero].some(isNegative))
      accept(
        'error',
        `The defaults do not give \`0 <= mintime <= maxtime\` on ${named(leaf.name)}.`,
        at(file.nodes[id], 'name'),
      );
  });
}
