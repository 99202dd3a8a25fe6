// What a defense does, in words.
import { groupedBy } from '../common';
import { sign } from '../geometry';
import {
  COST,
  type Defense,
  deployedIn,
  guardedBy,
  type Hardening,
  hardeningsOf,
  type Model,
  type NodeId,
  wordAmount,
} from '../model';
import { type Names, row, type Table, table } from './blocks';
import { stepNames } from './names';
import { wordNumber } from './numbers';
import { wordPoints } from './ratings';
import { capitalised } from './words';

/** `costs 10 and blocks a, b; hardens c (cost +200, prob ×0.5)` */
export function wordDefense(model: Model, defense: Defense): (string | Names)[] {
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

/** All of the model's, so that a reader can check a plan, or a risk that rests on what is deployed. */
export function defenseTable(model: Model, deploy?: readonly string[]): Table {
  const deployed = new Set(deployedIn(model, deploy));
  const rows = model.defenses.map((defense) =>
    row([
      { names: [defense.name], marks: [deployed.has(defense.name) ? '(deployed)' : ''] },
      wordDefense(model, defense),
    ]),
  );
  return { ...table('What each defense does', ['defense', 'price and effect'], rows), isWhole: true };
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
