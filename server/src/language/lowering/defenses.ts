// From a `defense` statement to its effects. What is wrong is left out here, and reported by validation/defenses.ts.
import { ONE, ZERO } from '../../geometry';
import { COST, type Defense, type Effect, isFault, type ModelNode, TIME } from '../../model';
import type * as ast from '../generated/ast';
import { code, named } from '../names';
import { type Attributes, keyOf, settingOf } from './attributes';
import { numberOf } from './evaluate';
import { propertiesOf } from './properties';
import { idsOf } from './structure';

/** What a `hardens` clause can change beside weights, and with which operator. */
export const HARDENED: ReadonlyMap<string, ast.Change['operator']> = new Map([
  [TIME, '+='],
  ['prob', '*='],
  ['lambda', '*='],
]);

export function changesIn(defenses: readonly ast.Defense[]): ast.Change[] {
  return defenses.flatMap(({ clauses }) => clauses.flatMap(({ changes }) => changes));
}

/** In whatever case it is written. */
export function isBlocking({ kind }: ast.Clause): boolean {
  return kind.toLowerCase() === 'blocks';
}

/** Notes each weight that the defense changes as used. */
export function lowerDefense(
  defense: ast.Defense,
  nodes: readonly ModelNode[],
  attributes: Attributes,
): Defense {
  const [price, chance] = ['price', 'prob']
    .map((key) => settingOf(defense, key))
    .map((each) => each && numberOf(each));
  const blocked = new Set(defense.clauses.filter(isBlocking).flatMap((clause) => idsOf(clause.nodes)));
  const effects = [...blocked].map((node): Effect => ({ kind: 'block', node }));
  for (const change of changesIn([defense])) {
    const [key, amount] = [keyOf(change), attributes.scales.pointsOf(change)];
    const [weight, rating] = [attributes.weightNames.get(key), attributes.scales.ratingOf(change)?.name];
    if (!amount || (!weight && !rating && HARDENED.get(key) !== change.operator)) continue;
    if (weight) attributes.usedWeights.add(weight);
    const kind = rating ? 'raise' : change.operator === '*=' ? 'scale' : 'add';
    for (const node of new Set(idsOf(change.$container.nodes)))
      if (!whyNotHardened(nodes[node], key, attributes))
        effects.push({ kind, node, attribute: weight ?? rating ?? key, amount });
  }
  return {
    name: defense.name,
    price: price ?? ZERO,
    effects,
    ...propertiesOf(defense.settings, attributes),
    ...(chance?.lt(ONE) && { chance }),
    ...(defense.deployed && { deployed: true }),
  };
}

/** Why a defense cannot change this attribute of the node, if it cannot. */
export function whyNotHardened(
  node: ModelNode,
  key: string,
  { weightNames, scales }: Attributes,
): string | undefined {
  const name = named(node.name);
  if (node.kind !== 'leaf' && node.kind !== 'gate')
    return `${name} is no gate of the tree, so it cannot be hardened.`;
  if (key !== COST && weightNames.has(key)) return undefined;
  if (node.kind === 'gate')
    return key === TIME
      ? `A gate takes no time, so ${name} cannot be made slower. Harden its leaves.`
      : `Only a leaf can have its ${code(key)} changed, and ${name} is a gate. Harden its leaves.`;
  if (key === COST && !node.weights.has(COST))
    return `${name} has no \`cost\`, so a defense cannot raise it. If it is a step of an attack, give it a cost.`;
  if (scales.ratings.has(key) && isFault(node))
    return `${name} is a fault, so a defense cannot raise its ${code(key)}. If it is a step of an attack, rate it.`;
  if (key === 'prob' && node.neverFails)
    return `${name} has \`fails=never\`, so a defense cannot change its \`prob\`. Remove one of the two.`;
  return key === 'lambda' && !node.chances?.lambda
    ? `${name} has no \`lambda\` that a defense could change.`
    : undefined;
}
