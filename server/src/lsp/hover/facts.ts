// The figures, the properties and the defenses of a node, as Markdown.
import { postOrder } from '../../common';
import { sign } from '../../geometry';
import {
  COST,
  type Defense,
  measuredBy,
  type Model,
  type ModelNode,
  type NodeId,
  pointsOf,
  type Properties,
  type Requirement,
  touchedBy,
  wordAmount,
} from '../../model';
import { wordEffect } from '../../presentation/defenses';
import { wordLinear } from '../../presentation/formulas';
import { chancesOf, durationOf } from '../../presentation/node-facts';
import { wordRatings } from '../../presentation/ratings';
import { whatToAdd } from '../../presentation/unmeasured';
import { WORKING } from '../../presentation/words';
import { type Analysis, isOutOfDate } from '../live-analysis';
import { codeName, fewOf, userText } from './markdown';

/** A leaf's figures are in the file, and a gate's are those of the hints' analysis. */
export function figureSentences(model: Model, id: NodeId, analysis: Analysis): string[] {
  const node = model.nodes[id];
  const measured = measuredBy(model);
  const weights = weightsOf(model, node);
  if (node.kind === 'leaf')
    return headed('Figures', [
      ...weights,
      ...wordRatings(model, (rating) => pointsOf(node, rating)).map(escaped),
      ...[...(measured.time ? durationOf(model, node) : []), ...chancesOf(model, node)].map(escaped),
    ]);
  if (node.kind !== 'gate') return [];
  const { labels, working } = analysis;
  const found = labels?.figures.get(node.name);
  const adds = headed('It adds', weights);
  if (found) return [...headed(isOutOfDate(analysis) ? 'Old figures' : 'Figures', [found]), ...adds];
  if (working) return [...headed('Figures', [WORKING]), ...adds];
  return id === model.top ? [...adds, ...whatToAdd(measured)] : adds;
}

/** A line for each. */
export function propertyLines(properties: Properties = new Map()): string[] {
  return [...properties].map(([key, text]) => `${codeName(key)}: ${userText(text)}`);
}

export function verdictLines({ name }: Requirement, analysis: Analysis): string[] {
  const sentences = analysis.labels?.requirements.get(name)?.sentences ?? [];
  if (sentences.length === 0) return [analysis.working ? WORKING : 'A requirement. It has no verdict yet.'];
  return [...(isOutOfDate(analysis) ? ['Of an earlier text:'] : []), ...sentences.map(userText)];
}

/** Nothing for a node that is no goal. */
export function goalSentences({ nodes }: Model, id: NodeId, analysis: Analysis): string[] {
  const { name, impact } = nodes[id];
  const grade = analysis.labels?.goals.get(name)?.full ?? (analysis.working ? WORKING : undefined);
  const head = grade && isOutOfDate(analysis) ? 'Goal, with old figures' : 'Goal';
  return impact ? headed(head, [`impact ${impact}`, ...(grade ? [grade] : [])].map(escaped)) : [];
}

/** Nothing for no items. */
function headed(head: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`**${head}:** ${items.join(', ')}.`.replace(/…\.$/, '…')] : [];
}

/** `cost=inf` leaves a weight of 0, which is none of the user's. */
function weightsOf(model: Model, node: ModelNode): string[] {
  const { measures } = measuredBy(model);
  const isImpossible = node.kind === 'leaf' ? node.onlyForced : node.blocked;
  return [...node.weights]
    .filter(([name, amount]) => measures.includes(name) && !(isImpossible && amount.isZero))
    .map(([name, amount]) => escaped(`${name} ${wordLinear(model, name, amount)}`));
}

/** A formula holds names of letters, digits and `_`, numbers, and the signs of arithmetic. */
function escaped(formula: string): string {
  return formula.replace(/[*_]/g, '\\$&');
}

/** Those that act on the node, then those that act on something below it. Nothing where the model declares none. */
export function defenseSentence(model: Model, id: NodeId): string | undefined {
  const { nodes, defenses } = model;
  const { kind } = nodes[id];
  if (defenses.length === 0 || (kind !== 'leaf' && kind !== 'gate')) return undefined;
  const below = new Set(postOrder(nodes[id].inputs, (each) => nodes[each].inputs));
  const direct = defenses.filter((defense) => touchedBy(defense).includes(id));
  const lower = defenses.filter(
    (defense) => !direct.includes(defense) && touchedBy(defense).some((each) => below.has(each)),
  );
  const sentences = [
    ...headed(
      'Defenses against it',
      fewOf(direct, (defense) => wordDefense(model, defense, wordEffect(model, defense, id))),
    ),
    ...headed(
      'Defenses below it',
      fewOf(lower, (defense) => wordDefense(model, defense)),
    ),
  ];
  return sentences.join(' ') || `No defense blocks it${kind === 'gate' ? ', or anything below it' : ''}.`;
}

function wordDefense(model: Model, { name, price, deployed }: Defense, effect?: string): string {
  const remarks = [deployed && 'deployed', effect && escaped(effect)].filter(Boolean).join(', ');
  return (
    codeName(name) +
    (sign(price) === 0 ? '' : ` for ${wordAmount(model, COST, price)}`) +
    (remarks && ` (${remarks})`)
  );
}
