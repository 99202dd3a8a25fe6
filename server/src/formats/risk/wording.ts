// Figures, and what they rest on, in words.
import {
  type Answer,
  type AttackerChoice,
  type Basis,
  type ChanceAnswer,
  type Figure,
  hasNoHit,
  type MeanTime,
  type Method,
  type Synthesis,
  type Time,
} from '../../analysis';
import { grouped, printFloat } from '../../common';
import { type Rational, toNumber } from '../../geometry';
import { isMonotone, type Model, type ModelNode, type NodeId, startsInTurn } from '../../model';
import { listedName } from '../names';
import { type Asked, type Premises, premisesOf } from '../premises';
import { premiseSentences } from '../sentences';
import { stopSentence } from '../text/layout';
import { wordNumber } from '../wording';

const MOST_NAMED = 8;

/** For people: `10,627`. */
export function wordFloat(value: number, digits?: number): string {
  return grouped(printFloat(value, digits));
}

/** A parameter's value, which may be a tiny rate. */
export function wordValue(value: Rational): string {
  return wordFloat(toNumber(value));
}

/** The value with as much of its doubt as a cell has room for. */
export function wordFigure(figure: Figure | MeanTime, digits?: number): string {
  const value = 'time' in figure ? figure.time : figure.probability;
  const [low, high] = figure.range.map((end) => wordFloat(end, digits));
  if (figure.method === 'exact' || low === high) return wordFloat(value, digits);
  if (figure.method !== 'estimate') return `${low} to ${high}`;
  return 'probability' in figure && hasNoHit(figure) ? `below ${high}` : `about ${wordFloat(value, 3)}`;
}

/** What kind of figure it is. */
export function wordMethod({ method, range }: Figure | MeanTime): string {
  const [low, high] = range.map((end) => wordFloat(end, 3));
  return {
    exact: 'exact',
    order: 'depending on the order in which dependencies act',
    bounds: 'bounds from a search that was cut short',
    estimate: `simulated: ${low} to ${high} with 95% confidence`,
  }[method];
}

/** For a table whose figures were compared with each other. */
export const DOUBTS: Record<Method, string[]> = {
  exact: [],
  order: ['Where the order in which dependencies act matters, the higher probability is taken.'],
  bounds: ['Some probabilities are upper bounds, so a better choice may be missing.'],
  estimate: ['Some probabilities are simulated, so a choice that is slightly better may be missing.'],
};

/** `by time 24` */
export function wordTime(time: Time): string {
  return time === 'inf' ? 'with no time limit' : `by time ${wordNumber(time)}`;
}

/** Each part of a choice: `without b`, `c takes 7`, `r = 30`. */
export function wordChoice(model: Model, choice?: AttackerChoice): string[] {
  if (!choice) return [];
  const nameOf = (id: NodeId): string => listedName(model.nodes[id].name);
  return [
    ...choice.skipped.map((id) => `without ${nameOf(id)}`),
    ...[...choice.durations].map(([id, time]) => `${nameOf(id)} takes ${wordNumber(time)}`),
    ...[...choice.values].map(([name, value]) => `${name} = ${wordNumber(value)}`),
  ];
}

export function incompleteSentences({ complete, stopped }: ChanceAnswer): string[] {
  if (stopped) return [stopSentence(stopped)];
  return complete
    ? []
    : ['The model has too many states or choices for a close figure, so the answer is incomplete.'];
}

/** @param swept A parameter that is neither set nor open. */
export function chancePremises(model: Model, asked: Asked, answer: Answer, swept?: string): Premises {
  const premises = premisesOf(model, { ...asked, deploy: [] }, answer);
  const open = premises.open.filter((name) => name !== swept);
  return { ...premises, deployed: asked.deploy ?? [], open, zeroRates: [] };
}

/** All that an answer rests on. */
export function restsOn(model: Model, premises: Premises, basis: Basis): string[] {
  return [...premiseSentences(premises), ...basisSentences(model, basis)];
}

/** What the probabilities of scenarios mean and rest on. None for a list that has no probabilities. */
export function scenarioChanceSentences(model: Model, { basis }: Synthesis): string[] {
  if (!basis) return [];
  const meaning = `A scenario's probability is the product of its steps' chances of succeeding ${wordTime(basis.time)}.`;
  const caveat = model.nodes.some(asksMoreThanSteps)
    ? ' It ignores order, dormancy and other conditions, so it can be too high.'
    : '';
  return [meaning + caveat, ...basisSentences(model, basis)];
}

/** Whether it can keep steps that all succeed from making a scenario. */
function asksMoreThanSteps(node: ModelNode): boolean {
  if (node.kind === 'gate') return !isMonotone(node) || startsInTurn(node);
  return node.kind === 'constraint' || (node.kind === 'dependency' && node.chance !== undefined);
}

export function basisSentences(model: Model, basis: Basis): string[] {
  const about = (ids: readonly NodeId[], sentence: string): string[] => {
    const names = ids.slice(0, MOST_NAMED).map((id) => listedName(model.nodes[id].name));
    const rest = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '';
    return ids.length === 0 ? [] : [`${sentence}: ${names.join(', ')}${rest}.`];
  };
  const dormant = (dorm: number): NodeId[] =>
    [...basis.dormancy].flatMap(([id, taken]) => (taken === dorm ? [id] : []));
  return [
    ...(basis.isTimeDefault && basis.time !== 'inf' ? ['The model has no `mission`, so the time is 1.'] : []),
    ...(basis.ignoresRepair ? ['Repair and inspection are ignored.'] : []),
    ...about(basis.certain, 'Taken as certain, with neither `prob` nor a random time'),
    ...about(basis.overruled, 'A random time takes the place of `time` or `mintime` on'),
    ...about(dormant(0), 'Taken as `dorm=0`, so that they cannot fail while dormant'),
    ...about(dormant(1), 'Taken as `dorm=1`, so that they fail at their full rate while dormant'),
    ...about(basis.freeSteps, 'Steps of cost 0 are in every attempt'),
    ...about(basis.costlyGates, 'Gates with a cost succeed only in an attempt that pays it'),
  ];
}
