import { compare, Constraint, Linear, Polyhedron, type Rational, sign } from '../../geometry';
import type { NodeId, Parameter } from '../../model';
import type { Attribute, Node } from '../generated/ast';
import { lastIndexWhere } from '../lines';
import { code, named } from '../names';
import type { Span } from '../problem';
import { spanOf, tokenOf } from '../syntax/cst';
import { TIME_ATTRIBUTES } from '../vocabulary';
import type { Amounts } from './attributes';
import type { Context } from './context';

type Ranges = ReadonlyMap<string, Parameter>;

/** What one leaf asks of the parameters: that each of these is not negative. */
interface Demand {
  readonly id: NodeId;
  readonly slack: Linear;
}

/** Checks that `0 <= mintime <= maxtime` can hold on all leaves at once. Gives the leaves where it cannot. */
export function checkTimes(
  context: Context,
  amounts: readonly Amounts[],
  parameters: readonly Parameter[],
): NodeId[] {
  const ranges: Ranges = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const faulty: NodeId[] = [];
  const demands: Demand[] = [];
  amounts.forEach(({ minTime, maxTime }, id) => {
    if (minTime.isConstant && sign(minTime.constant) >= 0) {
      if (!maxTime || (maxTime.isConstant && compare(minTime.constant, maxTime.constant) <= 0)) return;
    }
    const node = context.file.nodes[id];
    if (context.isIncomplete(node)) return;
    const gap = maxTime?.minus(minTime) ?? Linear.zero;
    const negative = [minTime, maxTime].find((time) => time && isAlwaysNegative(time, ranges));
    const always = (value: Linear): string => (value.isConstant ? '' : ' for every value of the parameters');
    if (negative) {
      const attribute = timesOf(node).find(
        ({ name }) => name.toLowerCase() !== (negative === minTime ? 'maxtime' : 'mintime'),
      )!;
      const message = `The ${code(attribute.name)} of ${named(node.name)} is negative${always(negative)}.`;
      context.report.error(spanOf(attribute), message);
    } else if (isAlwaysNegative(gap, ranges)) {
      context.report.error(
        spanOfTimes(node),
        `The \`mintime\` of ${named(node.name)} is above its \`maxtime\`${always(gap)}.`,
      );
    } else {
      for (const slack of [minTime, gap]) if (!slack.isConstant) demands.push({ id, slack });
      return;
    }
    faulty.push(id);
  });
  if (context.isFaultless) checkTogether(context, demands, ranges);
  return faulty;
}

function timesOf(node: Node): Attribute[] {
  return node.attributes.filter(({ name }) => TIME_ATTRIBUTES.includes(name.toLowerCase()));
}

function spanOfTimes(node: Node): Span {
  const times = timesOf(node);
  return { offset: tokenOf(times[0], 'ATTRIBUTE').offset, end: spanOf(times[times.length - 1]).end };
}

function isAlwaysNegative(value: Linear, ranges: Ranges): boolean {
  let greatest: Rational = value.constant;
  for (const [name, coefficient] of value.terms) {
    const { low, high } = ranges.get(name)!;
    const end = sign(coefficient) > 0 ? high : low;
    if (!end) return false;
    greatest = greatest.add(coefficient.mul(end));
  }
  return sign(greatest) < 0;
}

/** With no value of the parameters left, every model would seem safe. Blames the first leaf that leaves none. */
function checkTogether(context: Context, demands: readonly Demand[], ranges: Ranges): void {
  const isMetByLargeValues = ({ slack }: Demand): boolean =>
    [...slack.terms.values()].every((value) => sign(value) > 0);
  if (demands.every(isMetByLargeValues) || isSatisfiable(demands, ranges)) return;
  const culprit = lastIndexWhere([...demands.keys()], (count) =>
    isSatisfiable(demands.slice(0, count), ranges),
  );
  const node = context.file.nodes[demands[culprit].id];
  context.report.error(
    spanOfTimes(node),
    `No value of the parameters gives \`0 <= mintime <= maxtime\` on ${named(node.name)} and on the leaves before it.`,
  );
}

function isSatisfiable(demands: readonly Demand[], ranges: Ranges): boolean {
  // Of the demands that differ in their constant alone, the least one implies the rest.
  const tightest = new Map<string, Linear>();
  for (const { slack } of demands) {
    const key = slack.termsKey;
    const known = tightest.get(key);
    if (!known || compare(slack.constant, known.constant) < 0) tightest.set(key, slack);
  }
  const constraints = [...tightest.values()].map((slack) => Constraint.of(slack, '>='));
  for (const name of new Set(constraints.flatMap(({ variables }) => variables))) {
    const { low, high } = ranges.get(name)!;
    if (low) constraints.push(Constraint.of(Linear.variable(name), '>=', Linear.of(low)));
    if (high) constraints.push(Constraint.of(Linear.variable(name), '<=', Linear.of(high)));
  }
  return !Polyhedron.of(constraints).isEmpty();
}
