import { postOrder, sameMembers } from '../common';
import { type Rational, toNumber } from '../geometry';
import { COST, type Model, namesOf, type NodeId, quantityOf, TIME, wordAmount } from '../model';
import {
  type AttackerChoice,
  type Attempt,
  type Attempts,
  type Basis,
  curveMetric,
  identityOfAttempt,
  stepsOfIdentity,
  type Sil,
  type Probability,
  type Sweep,
} from '../questions';
import {
  about,
  type Block,
  figure,
  lead,
  muted,
  notes,
  plain,
  row,
  type Span,
  table,
  warning,
} from './blocks';
import { DOUBTS_OF_CHOICE, incompleteness, methodSentence, wordMethod } from './doubts';
import { presentImportance } from './importance';
import { FigureWords, silSentences, wordSil } from './metrics';
import { listedName, stepNames } from './names';
import {
  axisOf,
  evenly,
  FEW_DIGITS,
  parameterAxis,
  wordFigure,
  wordFloat,
  wordSettings,
  wordEnds,
  wordValue,
} from './numbers';
import type { Amount, ChancePicture } from './pictures';
import { premiseSentences } from './premises';
import { unmeasuredSentences } from './unmeasured';
import { capitalised } from './words';

const UNBOUNDED =
  'No close bound was found between the values that were tried, so the highest figure is not known.';

/** The top's probability, and each of the other figures that the answer has. */
export function presentProbability(answer: Probability): Block[] {
  const { model, premises, basis, figure: top, unpaid, attempt, choice, sweep, stopped } = answer;
  const isBetween =
    !stopped && top.method === 'bounds' && sweep?.points.every((point) => point.figure.complete) === true;
  const blocks = isBetween && !top.complete ? [warning(UNBOUNDED)] : incompleteness(answer);
  const words = new FigureWords(model, basis);
  const band = (sil?: Sil): Span[] => (wordSil(sil) ? [', ', figure(wordSil(sil)!)] : []);
  const head = `${sweep ? `Highest ${sweep.points[0].time ? `${words.noun}, with each value's own mission time` : words.head}` : capitalised(words.head)}: `;
  blocks.push(
    lead(
      head,
      figure(words.figure(top)),
      ` (${isBetween ? 'bounds over the whole range' : wordMethod(top)})`,
      ...band(answer.sil),
    ),
  );
  if (attempt && premises.measured.cost) {
    const best = `That is with the best attempt, of cost ${wordAmount(model, COST, attempt.cost)}: `;
    blocks.push(plain(best, paidNames(model, attempt, basis)));
  } else if (!attempt && unpaid && !stopped && !choice?.skipped.length)
    blocks.push(plain('That is with every attack step attempted.'));
  if (choice)
    blocks.push(plain(`${sweep ? 'It is highest at' : 'The best choice'}: ${wordChoice(model, choice)}`));
  if (unpaid)
    blocks.push(plain('With no paid step: ', figure(words.figure(unpaid)), ...band(answer.unpaidSil)));
  return [
    ...blocks,
    ...presentMeanTime(answer),
    ...notes([
      ...silSentences(basis.metric, [answer.sil, answer.unpaidSil]),
      ...premiseSentences(model, premises),
    ]),
    ...presentCurve(answer),
    ...presentImportance(answer),
    ...presentSweep(answer),
    ...limitSentences(answer).map((sentence) => lead(sentence)),
  ];
}

export function gistOfProbability({ model, basis, figure: top, sil }: Probability): string {
  const words = new FigureWords(model, basis);
  return [`${words.noun} ${words.figure(top, FEW_DIGITS)}`, wordSil(sil)].filter(Boolean).join(', ');
}

export function presentMeanTime({ model, basis, meanTime, attempt }: Probability): Block[] {
  if (!meanTime) return [];
  const method = meanTime.time === Infinity ? 'the top may never succeed' : wordMethod(meanTime, model);
  return [
    plain(
      `Mean time${basis.followsRepair ? ' to the first failure' : ''}${attempt && meanTime.method !== 'bounds' ? ' with that attempt' : ''}: `,
      figure(wordFigure(meanTime, undefined, model)),
      ` (${method})`,
    ),
  ];
}

export function presentCurve({ model, basis, curve, figure: top }: Probability): Block[] {
  if (!curve) return [];
  const words = new FigureWords(model, basis, curveMetric(basis.metric));
  const axis = axisOf(
    model,
    TIME,
    curve.map(({ time }) => time),
  );
  const points = curve.map((point) => ({ x: evenly(axis, point.time), chance: words.chance(point.figure) }));
  const method = methodSentence(curve.map((point) => point.figure));
  const isCut = basis.time !== 'inf' && curve.at(-1)!.time.lt(basis.time);
  const what = {
    unreliability: `The probability that the top has ${basis.followsRepair ? 'been down' : 'happened'} by each time.`,
    unavailability: 'The probability that the top is down at each time.',
    pfd: 'The probability that the top is down at each time. The PFDavg is its mean.',
    frequency: 'How often the top goes down, on average up to each time.',
  }[basis.metric];
  const mean = basis.metric === 'pfd' &&
    top.complete && { mean: { text: `PFDavg ${words.figure(top, FEW_DIGITS)}`, at: top.probability } };
  return [
    about(
      `${what} ${isCut ? 'The tests are too many to draw, so the curve ends before the mission does. ' : ''}${method}`,
    ),
    plotOf({ type: 'chance', along: 'time', title: TIME, unit: axis.unit, ...words.axis, points, ...mean }),
  ];
}

function presentSweep({ model, basis, sweep, ceiling, setting }: Probability): Block[] {
  if (!sweep) return [];
  const words = new FigureWords(model, basis);
  const axis = parameterAxis(model, sweep.parameter);
  const valueOf = (value: Rational): Amount => evenly(axis, value, wordFloat(toNumber(value)));
  const picture: ChancePicture = {
    type: 'chance',
    along: 'parameter',
    title: sweep.parameter,
    unit: axis.unit,
    ...words.axis,
    points: sweep.points.map((point) => ({ x: valueOf(point.value), chance: words.chance(point.figure) })),
    value: setting && toNumber(setting.div(axis.size)),
    ...(ceiling !== undefined && {
      limit: {
        value: { text: words.value(ceiling, 12), at: ceiling },
        above: (sweep.above ?? []).map(({ from, to }) => [valueOf(from), valueOf(to)] as const),
      },
    }),
  };
  return [about(methodSentence(sweep.points.map((point) => point.figure))), plotOf(picture)];
}

/** Whether the probability exceeds the limit. None where no limit was given. */
export function limitSentences({ model, basis, exceeds, sweep, ceiling }: Probability): string[] {
  if (ceiling === undefined) return [];
  const words = new FigureWords(model, basis);
  const [noun, bound] = [words.noun, words.value(ceiling, 12)];
  if (exceeds === undefined) return [`Whether the ${noun} exceeds ${bound} is not known.`];
  if (!exceeds) return [`The ${noun} does not exceed ${bound}${sweep ? ' at any value' : ''}.`];
  return [
    `The ${noun} exceeds ${bound}${sweep?.above?.length ? ` for ${wordStretches(model, sweep)}` : ''}.`,
    ...(sweep?.isSampled ? ['For the rest of the range, only the values that were tried are known.'] : []),
  ];
}

function wordStretches(model: Model, { parameter, above = [] }: Sweep): string {
  const quantity = quantityOf(model, parameter);
  const word = (ends: readonly Rational[]): string[] =>
    quantity === TIME
      ? wordEnds(model, TIME, ends.map(toNumber))
      : ends.map((end) => wordValue(model, quantity, end));
  return above.map(({ from, to }) => `${parameter} from ${word([from, to]).join(' to ')}`).join(', and for ');
}

function plotOf(picture: ChancePicture): Block {
  const rows = picture.points.map(({ x, chance }) => row([x.text, chance.text]));
  const label = `The ${picture.noun} against ${picture.title}`;
  return { kind: 'plot', picture, table: table(label, [picture.title, picture.noun], rows) };
}

/** The best attempt for each cost. */
export function* presentAttempts(answer: Attempts): Generator<Block> {
  const { model, premises, points, basis, method, stopped } = answer;
  yield* incompleteness(answer);
  if (stopped && points.length === 0) return;
  const words = new FigureWords(model, basis);
  const { noun, head } = words;
  const isTable = points.length > 0 && premises.measured.cost;
  if (points.length === 0)
    yield lead(`No attempt has ${noun.startsWith('u') ? 'an' : 'a'} ${noun} above 0 ${words.when}.`);
  else if (!isTable) yield lead(`The ${head} is ${words.value(points[0].probability)}, whatever is spent.`);
  yield* notes([
    ...premiseSentences(model, premises),
    ...DOUBTS_OF_CHOICE[method],
    ...unmeasuredSentences(premises, [COST]),
  ]);
  if (!isTable) return;
  yield about(`The highest ${noun} that each sum ${stopped ? 'was found to' : 'can'} reach.`);
  const { unit, place } = axisOf(model, COST, []);
  const figures = words.apart(points.map(({ probability }) => probability));
  const plotted = points.map((point, index) => {
    const at = point.probability;
    const steps = stepNames(model, paidSteps(point, basis)).names;
    return {
      x: place(point.cost),
      chance: { text: figures[index], at, low: at, high: at },
      steps,
      selection: identityOfAttempt(model, point),
    };
  });
  if (points.length > 1)
    yield {
      kind: 'plot',
      picture: { type: 'chance', along: 'cost', title: COST, unit, ...words.axis, points: plotted },
    };
  const choices = points.map(({ choice }) => (choice ? choiceParts(model, choice) : []));
  const common = choices[0].filter(
    (part) => points.length > 1 && choices.every((parts) => parts.includes(part)),
  );
  const rows = points.map((point, at) =>
    row([wordAmount(model, COST, point.cost), figures[at], paidNames(model, point, basis)], {
      option: { selected: identityOfAttempt(model, point) },
      below: choices[at].filter((part) => !common.includes(part)).join(', ') || undefined,
    }),
  );
  yield table('Best attempt for each cost', [COST, head, 'paid steps'], rows);
  if (common.length > 0) yield plain(`The best choice in every row: ${common.join(', ')}`);
}

/** The selected attempt, with its steps and the gates above them to light. None if it is no longer among the best. */
export function* presentAttempt(answer: Attempts, selected: string): Generator<Block> {
  const { model, points, basis } = answer;
  yield* incompleteness(answer);
  // An edit changes the cost, and the selection then passes to the attempt with the same steps.
  const steps = stepsOfIdentity(model, selected);
  const alike = points.filter((point) => steps && sameMembers(point.steps, steps));
  const attempt = alike.find((point) => identityOfAttempt(model, point) === selected) ?? alike.at(0);
  if (!attempt) return;
  const words = new FigureWords(model, basis);
  const lit = new Set(attempt.steps);
  const gates = postOrder([model.top], (id) => model.nodes[id].inputs).filter(
    (id) => model.nodes[id].inputs.some((input) => lit.has(input)) && lit.add(id),
  );
  yield {
    kind: 'item',
    figures: [
      [muted(COST), ' ', figure(wordAmount(model, COST, attempt.cost))],
      [muted(words.noun), ' ', figure(words.value(attempt.probability))],
    ],
    lines: [
      [muted('paid steps'), ' ', paidNames(model, attempt, basis)],
      ...(attempt.choice ? [[wordChoice(model, attempt.choice)]] : []),
    ],
    details: [],
    scenario: {
      identity: identityOfAttempt(model, attempt),
      steps: namesOf(model, attempt.steps),
      forced: [],
      gates: namesOf(model, gates),
    },
  };
}

/** `without b, c takes 7, r = 30` */
export function wordChoice(model: Model, choice: AttackerChoice): string {
  return choiceParts(model, choice).join(', ');
}

function choiceParts(model: Model, { skipped, durations, values }: AttackerChoice): string[] {
  const nameOf = (id: NodeId): string => listedName(model.nodes[id].name);
  return [
    ...skipped.map((id) => `without ${nameOf(id)}`),
    ...[...durations].map(([id, time]) => `${nameOf(id)} takes ${wordAmount(model, TIME, time)}`),
    ...wordSettings(model, values),
  ];
}

function paidSteps({ steps }: Attempt, { freeSteps }: Basis): NodeId[] {
  return steps.filter((step) => !freeSteps.includes(step));
}

function paidNames(model: Model, attempt: Attempt, basis: Basis): Span {
  const paid = paidSteps(attempt, basis);
  return paid.length === 0 ? muted('(no paid step)') : stepNames(model, paid);
}
