import { compare, printNumber, type Rational, sign, ZERO } from '../../geometry';
import { type Parameter, TIME, totalOf } from '../../model';
import type * as ast from '../generated/ast';
import { code } from '../names';
import { replacing } from '../problem';
import { spanOf, tokenOf } from '../syntax/cst';
import type { Context } from './context';
import { infinityOf } from './evaluate';
import type { Values } from './values';

/** Call it once every value has been read, as a parameter's role comes from its use. */
export function lowerParameters(context: Context, values: Values, weights: Iterable<string>): Parameter[] {
  const totals = new Set([TIME, ...weights].map(totalOf));
  return context.file.parameters.map((parameter) => {
    const { name } = parameter;
    const token = tokenOf(parameter, 'ID');
    if (totals.has(name))
      context.report.error(token, `${code(name)} is a total, so it cannot name a parameter.`);
    if (name.toLowerCase() === 'inf')
      context.report.error(token, `${code(name)} is infinity, so it cannot name a parameter.`);
    const role = values.roles.get(name)?.role ?? 'unused';
    return { name, role, ...rangeOf(context, values, parameter, role === 'timing') };
  });
}

export function warnUnusedParameters(context: Context, values: Values): void {
  for (const parameter of context.file.parameters) {
    if (values.mentioned.has(parameter.name)) continue;
    const fix = replacing('Remove the parameter', spanOf(parameter), '');
    context.report.warning(
      tokenOf(parameter, 'ID'),
      `The parameter ${code(parameter.name)} is never used.`,
      fix,
    );
  }
}

function rangeOf(
  { report }: Context,
  values: Values,
  parameter: ast.Parameter,
  isTiming: boolean,
): Pick<Parameter, 'low' | 'high'> {
  if (!parameter.low || !parameter.high) return { low: ZERO, high: null };
  const endOf = (end: ast.Expression): Rational | null =>
    infinityOf(end) ? null : (values.constant(end, 'An end of a range') ?? null);
  const [low, high] = [endOf(parameter.low), endOf(parameter.high)];
  const span = { offset: spanOf(parameter.low).offset, end: spanOf(parameter.high).end };
  const subject = `The range of ${code(parameter.name)}`;
  if (infinityOf(parameter.high) === -1) report.error(span, `${subject} is empty: it ends at \`-inf\`.`);
  else if (low && high && compare(low, high) > 0) {
    report.error(
      span,
      `${subject} is empty: ${printNumber(low, 'readable')} is above ${printNumber(high, 'readable')}.`,
    );
  } else if (isTiming && [low, high].some((end) => end && sign(end) < 0)) {
    report.error(
      span,
      `${subject} holds negative values, but it is used in a time. Only a weight parameter may be negative.`,
    );
  } else return { low: isTiming ? (low ?? ZERO) : low, high };
  return { low: null, high: null };
}
