// The figures and the defenses of a node, as Markdown.
import { wordValue } from '../../formats/risk';
import { wordLinear, wordNumber } from '../../formats/wording';
import { Rational, sign } from '../../geometry';
import {
  CHANCE_KEYS,
  type ChanceKey,
  type Defense,
  type Leaf,
  type Measured,
  measuredBy,
  type Model,
  type ModelNode,
  type NodeId,
  postOrder,
} from '../../model';
import { WORKING } from '../jobs/words';
import { type Analysis, isOutOfDate } from '../live-analysis';
import { codeName, fewOf } from './markdown';

const CHANCE_WORDS: Record<ChanceKey, string> = {
  lambda: 'failure rate',
  phases: 'phases',
  shape: 'Weibull shape',
  rate: 'Weibull scale',
  mean: 'log-normal mean',
  stddev: 'standard deviation',
  prob: 'probability',
  dorm: 'dormancy factor',
};

/** A leaf's figures are in the file, and a gate's are those of the hints' analysis. */
export function figureSentences(model: Model, id: NodeId, analysis: Analysis): string[] {
  const node = model.nodes[id];
  const measured = measuredBy(model);
  const weights = weightsOf(node, measured);
  if (node.kind === 'leaf')
    return headed('Figures', [...weights, ...(measured.time ? timeOf(node) : []), ...chancesOf(node)]);
  if (node.kind !== 'gate') return [];
  const { labels, working } = analysis;
  const found = labels?.figures.get(node.name);
  const adds = headed('It adds', weights);
  if (found) return [...headed(isOutOfDate(analysis) ? 'Old figures' : 'Figures', [found]), ...adds];
  if (working) return [...headed('Figures', [WORKING]), ...adds];
  return id === model.top && labels?.toAdd ? [...adds, labels.toAdd] : adds;
}

/** Nothing for no items. */
function headed(head: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`**${head}:** ${items.join(', ')}.`.replace(/…\.$/, '…')] : [];
}

/** `cost=inf` leaves a weight of 0, which is none of the user's. */
function weightsOf(node: ModelNode, { measures }: Measured): string[] {
  const isImpossible = node.kind === 'leaf' ? node.onlyForced : node.blocked;
  return [...node.weights]
    .filter(([name, amount]) => measures.includes(name) && !(isImpossible && amount.isZero))
    .map(([name, amount]) => escaped(`${name} ${wordLinear(amount)}`));
}

function timeOf({ minTime, maxTime }: Leaf): string[] {
  if (!maxTime && minTime.isZero) return [];
  const [least, most] = [wordLinear(minTime), maxTime && wordLinear(maxTime)];
  return [escaped(`time ${!most ? `${least} or more` : most === least ? least : `${least} to ${most}`}`)];
}

function chancesOf({ chances = {} }: Leaf): string[] {
  return CHANCE_KEYS.flatMap((key) => {
    const value = chances[key];
    if (!value) return [];
    const amount =
      value instanceof Rational ? wordValue(value) : `set by ${value.parameters.map(codeName).join(', ')}`;
    return [`${CHANCE_WORDS[key]} ${amount}`];
  });
}

/** The names of weights and parameters hold only letters, digits and `_`. */
function escaped(formula: string): string {
  return formula.replace(/[*_]/g, '\\$&');
}

/** Those that block the node, then those that block something below it. Nothing where the model declares none. */
export function defenseSentence({ nodes, defenses }: Model, id: NodeId): string | undefined {
  const { kind } = nodes[id];
  if (defenses.length === 0 || (kind !== 'leaf' && kind !== 'gate')) return undefined;
  const below = new Set(postOrder(nodes[id].inputs, (each) => nodes[each].inputs));
  const direct = defenses.filter(({ blocks }) => blocks.includes(id));
  const lower = defenses.filter(
    ({ blocks }) => !blocks.includes(id) && blocks.some((each) => below.has(each)),
  );
  const sentences = [
    ...headed('Defenses against it', fewOf(direct, wordDefense)),
    ...headed('Defenses below it', fewOf(lower, wordDefense)),
  ];
  return sentences.join(' ') || `No defense blocks it${kind === 'gate' ? ', or anything below it' : ''}.`;
}

function wordDefense({ name, price }: Defense): string {
  return sign(price) === 0 ? codeName(name) : `${codeName(name)} for ${wordNumber(price)}`;
}
