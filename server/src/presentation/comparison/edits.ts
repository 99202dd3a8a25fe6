// The declarations that changed, in words and as marks in the tree.
import { Linear, type Notation, printLinear, Rational } from '../../geometry';
import { type Model, notationOf, wordAmount } from '../../model';
import type { Comparison, DeclaredValue, Edit } from '../../questions';
import { formula, type Line, type Row, row, userText } from '../blocks';
import { wordBound } from '../formulas';
import type { Tree, TreeNode } from '../pictures';
import { wordPoints } from '../ratings';
import { describeTree } from '../tree';

export function editRow({ models }: Comparison, { kind, name, change, attributes }: Edit): Row {
  const details = attributes.map(({ key, before, after }): Line => {
    const label = kind === 'setting' ? [] : [userText(key.replace(/ \(text\)$/, '')), ' '];
    const [was, is] = [before, after].map((value, side) =>
      value === undefined ? undefined : lineOf(models[side], value),
    );
    if (change !== 'changed') return [...label, ...(was ?? is)!];
    return [
      ...label,
      ...(membersChanged(before, after) ?? [...(was ?? ['none']), ' → ', ...(is ?? ['none'])]),
    ];
  });
  return row([
    `${change} ${kind}`,
    { names: [name] },
    details.flatMap((line, at) => (at > 0 ? ['; ', ...line] : line)),
  ]);
}

/** Of a list whose other names keep their places, only those that come and go. */
function membersChanged(before?: DeclaredValue, after?: DeclaredValue): Line | undefined {
  if (typeof before !== 'object' || typeof after !== 'object' || !('names' in before && 'names' in after))
    return undefined;
  const [was, is] = [new Set(before.names), new Set(after.names)];
  const [gained, lost] = [
    after.names.filter((name) => !was.has(name)),
    before.names.filter((name) => !is.has(name)),
  ];
  if (before.ordered > 0 || after.ordered > 0 || gained.length + lost.length === 0) return undefined;
  return [
    ...(gained.length > 0 ? ['gain ', { names: gained }] : []),
    ...(lost.length > 0 ? [gained.length > 0 ? ' and lose ' : 'lose ', { names: lost }] : []),
  ];
}

function lineOf(model: Model, value: DeclaredValue): Line {
  if (typeof value === 'string') return [userText(value)];
  return ['names' in value ? { names: value.names, whole: true } : formula(wordDeclared(model, value))];
}

export function wordDeclared(
  model: Model,
  value: Exclude<DeclaredValue, string | { names: unknown }>,
  notation: Notation = 'grouped',
): string {
  if ('bounds' in value) return value.bounds.map((bound) => wordBound(model, bound, notation)).join(', ');
  const { amount, quantity } = value;
  if (!(amount instanceof Linear || amount instanceof Rational)) return amount.text;
  const linear = amount instanceof Linear ? amount : Linear.of(amount);
  if (notation === 'exact' || !linear.isConstant)
    return printLinear(linear, notationOf(model, quantity, notation));
  const isRating = model.ratings?.some(({ name }) => name === quantity);
  return isRating
    ? wordPoints(model, quantity!, linear.constant)
    : wordAmount(model, quantity, linear.constant);
}

/** The new tree, with each removed node where it stood. */
export function markedTree({ models, premises, edits }: Comparison): Tree {
  const [old, now] = models.map((model, side) => describeTree(model, premises[side].deployed));
  const changes = new Map(
    edits.filter(({ kind }) => kind === 'node').map(({ name, change }) => [name, change]),
  );
  const removed = old.nodes.filter(({ name }) => changes.get(name) === 'removed');
  const ids = new Map([...now.nodes, ...removed].map(({ name }, id) => [name, id]));
  const earlier = new Map(old.nodes.map((node) => [node.name, node]));
  const removedAmong = (inputs: readonly number[] = []): number[] =>
    inputs.map((input) => ids.get(old.nodes[input].name)!).filter((id) => id >= now.nodes.length);
  const nodes = [
    ...now.nodes.map((node) => ({
      ...node,
      inputs: [...node.inputs, ...removedAmong(earlier.get(node.name)?.inputs)],
    })),
    // A node that stays is drawn where it is now.
    ...removed.map((node) => ({ ...node, inputs: removedAmong(node.inputs) })),
  ].map((node): TreeNode => ({ ...node, change: changes.get(node.name) }));
  return { nodes, roots: [...now.roots, ...removedAmong(old.roots)] };
}
