// That `0 <= mintime <= maxtime` can hold on each leaf, and on all at once.
import { Linear, type Rational, sign } from '../../geometry';
import { firstContradiction, type Parameter } from '../../model';
import type { Attribute, File, Node } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { infinityOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { code, named } from '../names';
import type { Span } from '../problem';
import { TIME_ATTRIBUTES } from '../vocabulary';
import { type Accept, at, type Checks } from './checks';

type Ranges = ReadonlyMap<string, Parameter>;

export const timeChecks: Checks = { File: checkEachLeaf };
export const jointTimeChecks: Checks = { File: checkTogether };

function checkEachLeaf(file: File, accept: Accept): void {
  const ranges = rangesOf(file);
  const always = (value: Linear): string => (value.isConstant ? '' : ' for every value of the parameters');
  loweringOf(file).draft.nodes.forEach((leaf, id) => {
    if (leaf.kind !== 'leaf') return;
    const { minTime, maxTime, onlyForced } = leaf;
    const owner = file.nodes[id];
    const negative = [minTime, maxTime].find((time) => time && isAlwaysNegative(time, ranges));
    const gap = maxTime && maxTime !== minTime ? maxTime.minus(minTime) : Linear.zero;
    const endless =
      onlyForced && maxTime && timesOf(owner).find((time) => keyOf(time) === 'mintime' && infinityOf(time));
    if (negative) {
      const node = timesOf(owner).find(
        (time) => keyOf(time) !== (negative === minTime ? 'maxtime' : 'mintime'),
      )!;
      accept('error', `The ${code(node.key)} of ${named(leaf.name)} is negative${always(negative)}.`, {
        node,
      });
    } else if (endless || isAlwaysNegative(gap, ranges)) {
      const message = `The \`mintime\` of ${named(leaf.name)} is above its \`maxtime\`${endless ? '' : always(gap)}.`;
      accept('error', message, at(owner, endless ? endless.$cstNode : spanOfTimes(owner)));
    }
  });
}

/** With no value of the parameters left, every model would seem safe. Blames the first leaf that leaves none. */
function checkTogether(file: File, accept: Accept): void {
  const id = firstContradiction(loweringOf(file).draft);
  if (id === undefined) return;
  const node = file.nodes[id];
  const message = `No value of the parameters gives \`0 <= mintime <= maxtime\` on ${named(node.name)} and on the leaves before it.`;
  accept('error', message, at(node, spanOfTimes(node)));
}

function rangesOf(file: File): Ranges {
  return new Map(loweringOf(file).draft.parameters.map((parameter) => [parameter.name, parameter]));
}

function timesOf(node: Node): Attribute[] {
  return node.attributes.filter((attribute) => TIME_ATTRIBUTES.includes(keyOf(attribute)));
}

function spanOfTimes(node: Node): Span {
  const times = timesOf(node).map((time) => time.$cstNode!);
  // One may be a template's, and the other its `use`'s.
  if (times.some(({ root }) => root !== times[0].root)) return times[times.length - 1];
  return { offset: times[0].offset, end: times[times.length - 1].end };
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
