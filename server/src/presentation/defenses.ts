// What a defense does, in words.
import { groupedBy } from '../common';
import { sign } from '../geometry';
import {
  COST,
  type Defense,
  guardedBy,
  type Hardening,
  hardeningsOf,
  type Model,
  type NodeId,
  wordAmount,
} from '../model';
import { type Block, type Names, plain } from './blocks';
import { stepNames } from './names';
import { wordNumber } from './numbers';
import { propertyLine } from './properties';
import { wordPoints } from './ratings';
import { capitalised } from './words';

/** `costs 10 and blocks a, b; hardens c (cost +200, prob ×0.5)` */
function wordDefense(model: Model, defense: Defense): (string | Names)[] {
  const guarded = guardedBy(defense);
  const hardened = [...new Set(hardeningsOf(defense).map(({ node }) => node))];
  const clauses = [
    ...(guarded.length > 0 ? [['blocks ', stepNames(model, guarded), wordChance(defense)]] : []),
    ...groupedBy(hardened, (id) => wordChanges(model, defense, id)).map((ids) => [
      'hardens ',
      stepNames(model, ids),
      ` (${wordChanges(model, defense, ids[0])})`,
    ]),
  ];
  const price = `costs ${wordAmount(model, COST, defense.price)} and `;
  return clauses.flatMap((clause, at) => [at === 0 ? price : '; ', ...clause]).filter((span) => span !== '');
}

/** A line for each of these, with its price and its effects. */
export function defenseLines(
  model: Model,
  names: readonly string[],
  deployed: readonly string[] = [],
): Block[] {
  const wanted = new Set(names);
  return model.defenses
    .filter(({ name }) => wanted.has(name))
    .map((defense) =>
      plain(
        { names: [defense.name] },
        deployed.includes(defense.name) ? ' is deployed, ' : ' ',
        ...wordDefense(model, defense),
        ...(defense.properties ? [' (', ...propertyLine(defense.properties), ')'] : []),
      ),
    );
}

/** What `wordDefense` says, as plain text for a tooltip. */
export function aboutDefense(model: Model, defense: Defense): string {
  const spans = wordDefense(model, defense);
  const effects = spans.map((span) => (typeof span === 'string' ? span : span.names.join(', '))).join('');
  return [capitalised(effects), ...[...(defense.properties ?? [])].map((pair) => pair.join(': '))].join('\n');
}

/** What it does to one of its nodes. Undefined where it blocks it for sure, so that nothing else matters. */
export function wordEffect(model: Model, defense: Defense, id: NodeId): string | undefined {
  const isGuarded = guardedBy(defense).includes(id);
  if (isGuarded && !defense.chance) return undefined;
  return [isGuarded && `blocks${wordChance(defense)}`, wordChanges(model, defense, id)]
    .filter(Boolean)
    .join(', ');
}

function wordChance({ chance }: Defense): string {
  return chance ? ` with a chance of ${wordNumber(chance)}` : '';
}

function wordChanges(model: Model, defense: Defense, id: NodeId): string {
  const word = ({ kind, attribute, amount }: Hardening): string =>
    kind === 'raise'
      ? `${attribute} at least ${wordPoints(model, attribute, amount)}`
      : `${attribute} ${kind === 'scale' ? '×' : sign(amount) < 0 ? '' : '+'}${wordAmount(model, kind === 'add' ? attribute : undefined, amount)}`;
  return hardeningsOf(defense)
    .filter(({ node }) => node === id)
    .map(word)
    .join(', ');
}
