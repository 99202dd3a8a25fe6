// From what was typed and picked in the view to a question.
import { ungrouped } from '../../common';
import { Constraint, Linear, type Rational, toNumber } from '../../geometry';
import { parseConstraint, parseNumber, TextError } from '../../language';
import {
  chanceParametersOf,
  choosableMetric,
  COST,
  goalsOf,
  isMixed,
  isTimed,
  type Limits,
  measuredBy,
  measureNamed,
  measureNames,
  type Metric,
  type Model,
  quantityOf,
  RISK,
  RATE,
  SHARE,
  TIME,
  totalOf,
  wantsLow,
  type WithUnits,
} from '../../model';
import {
  type Asked,
  type Controls,
  extraWorkFor,
  PROBABILITY,
  QuestionError,
  REQUIREMENTS,
  switchedOn,
  type Time,
} from '../../questions';
import {
  axesAmong,
  type Entry,
  isAnyValue,
  LABELS,
  type TopicName,
  type ViewQuestion,
  WORD,
} from '../protocol';
import { shownParameters } from './outline';

/** The panel may be folded, so a message says where a control is. */
const PLACE = ` under "${LABELS.whatIf}"`;

const CONTROLS: Controls = {
  skipZeroRates: `the switch "${LABELS.skipZeroRates}"${PLACE}`,
  withoutRepair: `the switch "${LABELS.withoutRepair}"${PLACE}`,
  time: `the field "${LABELS.time}"${PLACE}`,
  metric: `the list "${LABELS.metric}"${PLACE}`,
  value: () => PLACE,
};

/** As the view itself writes large numbers. */
const GROUPED = /(?<![\w.,])[1-9]\d{0,2}(,\d{3})+(?![\d,])/g;

/**
 * Choices outlast edits, so those that name what the model no longer has play no part.
 * Throws `QuestionError`, naming the field, for text that is no number or no constraint.
 * @param topics Those that are to be answered, or all. A slip in the field of another does not stop them.
 */
export function askedOf(
  model: Model,
  asked: ViewQuestion,
  limits: Limits,
  topics?: readonly TopicName[],
): Asked {
  const isFor = (...own: TopicName[]): boolean => topics?.some((topic) => own.includes(topic)) ?? true;
  const { measures, probability } = measuredBy(model);
  const aims = [
    ...measures,
    ...(probability ? [PROBABILITY] : []),
    ...(goalsOf(model).length > 0 ? [RISK] : []),
    ...(model.requirements?.length ? [REQUIREMENTS] : []),
  ];
  const metric = choosableMetric(model) && (asked.metric ?? choosableMetric(model));
  const parameters = shownParameters(model).map(({ name }) => name);
  const budgets = numbersIn(
    model,
    asked.budgets.map((entry) => withPoints(model, entry)),
    new Map(measures.map((name) => [name, name])),
    'The budget for',
  ).map(([measure, bound]) =>
    Constraint.of(
      Linear.variable(totalOf(measure)),
      wantsLow(measureNamed(model, measure)) ? '<=' : '>=',
      Linear.of(bound),
    ),
  );
  const bounds = asked.where.split(';').filter((text) => text.trim() !== '');
  return {
    top: asked.top ?? undefined,
    set: new Map(
      numbersIn(
        model,
        asked.values.filter(({ text }) => !isAnyValue(text)),
        new Map(parameters.map((name) => [name, quantityOf(model, name)])),
        'The value of',
      ),
    ),
    open: asked.values
      .filter(({ name, text }) => isAnyValue(text) && parameters.includes(name))
      .map(({ name }) => name),
    where: [
      ...budgets,
      ...bounds.map((text) =>
        read((typed) => parseConstraint(withTotals(model, typed), model), text, 'Other bounds'),
      ),
    ],
    attacker: model.attackers?.find(({ name }) => name === asked.attacker)?.name,
    ...switchesOf(model, asked),
    skipZeroRates: asked.skipZeroRates,
    ...(isMixed(model) && {
      kind: asked.kind === 'default' ? undefined : asked.kind,
      maxFaults: maxFaultsOf(asked),
    }),
    sort:
      measures.includes(asked.sort) || (asked.sort === PROBABILITY && probability) ? asked.sort : undefined,
    time: isTimed(model) || metric ? timeOf(model, asked) : undefined,
    metric,
    withoutRepair: asked.withoutRepair,
    limit: asked.limit,
    all: asked.all,
    uses: asked.uses,
    avoids: asked.avoids,
    selected: asked.selected ?? undefined,
    axes: axesAmong(measures, asked.axes),
    swept: chanceParametersOf(model).find((name) => name === asked.sweep),
    ceiling: isFor('sweep') ? ceilingOf(model, asked, metric) : undefined,
    maxPrice: isFor('recommendation', 'plans') ? maxPriceOf(model, asked) : undefined,
    aim: aims.length > 1 ? aims.find((aim) => aim === asked.aim) : undefined,
    isTrial: true,
    controls: metric ? { ...CONTROLS, time: `the field "${LABELS.mission}"` } : CONTROLS,
    limits,
    extraWork: limits.seconds && extraWorkFor(limits.seconds),
  };
}

export function switchesOf(model: Model, asked: ViewQuestion): Pick<Asked, 'deploy' | 'block'> {
  const defenses = new Set(model.defenses.map(({ name }) => name));
  const [deploy, undeploy] = [asked.deploy, asked.undeploy].map((names) =>
    names.filter((name) => defenses.has(name)),
  );
  const canBeBlocked = (name: string): boolean =>
    model.nodes.some((node) => node.name === name && (node.kind === 'leaf' || node.kind === 'gate'));
  return {
    deploy: deploy.length + undeploy.length > 0 ? switchedOn(model, { deploy, undeploy }) : undefined,
    block: asked.block.filter(canBeBlocked),
  };
}

/** The fields beside "Other bounds" say `cost`, so there it means `total_cost` too, unless a parameter has that name. */
function withTotals(model: Model, bound: string): string {
  const isMeasure = (word: string): boolean =>
    measureNames(model).includes(word) && !model.parameters.some(({ name }) => name === word);
  return bound.replace(WORD, (word) => (isMeasure(word) ? totalOf(word) : word));
}

/** Puts the points of a level in the place of its name. */
function withPoints({ ratings }: Model, { name, text }: Entry): Entry {
  const points = ratings?.find((rating) => rating.name === name)?.levels.get(text);
  return { name, text: points?.toFraction() ?? text };
}

function maxPriceOf(model: Model, { maxPrice }: ViewQuestion): Rational | undefined {
  const applies = model.defenses.length > 0 && maxPrice.trim() !== '';
  const price = applies ? read(numberOf(model, COST), maxPrice, 'The budget for defenses') : undefined;
  if (price?.lt(0)) throw new QuestionError('The budget for defenses: give 0 or more.');
  return price;
}

function maxFaultsOf({ faults }: ViewQuestion): number | undefined {
  if (faults.trim() === '') return undefined;
  if (!/^\d+$/.test(faults.trim()))
    throw new QuestionError('The most faults: give a whole number of 0 or more.');
  return Number(faults);
}

function ceilingOf(model: Model, { failAbove }: ViewQuestion, metric?: Metric): number | undefined {
  if (failAbove.trim() === '') return undefined;
  const isRate = metric === 'frequency';
  const limit = read(numberOf(model, isRate ? RATE : SHARE), failAbove, 'The limit');
  if (limit.lt(0) || (!isRate && limit.gt(1)))
    throw new QuestionError(`The limit: give ${isRate ? '0 or more' : 'a probability, from 0 to 1'}.`);
  return toNumber(limit);
}

function timeOf(model: Model, { time }: ViewQuestion): Time | undefined {
  if (time.trim() === '') return undefined;
  const value = time.trim() === 'inf' ? 'inf' : read(numberOf(model, TIME), time, 'The mission time');
  if (value !== 'inf' && value.lt(0)) throw new QuestionError('The mission time: give 0 or more, or inf.');
  return value;
}

/** @param known The quantity of each name that the model has. */
function numbersIn(
  model: Model,
  entries: readonly Entry[],
  known: ReadonlyMap<string, string | undefined>,
  field: string,
): [string, Rational][] {
  return entries
    .filter(({ name, text }) => known.has(name) && text.trim() !== '')
    .map(({ name, text }) => [name, read(numberOf(model, known.get(name)), text, `${field} ${name}`)]);
}

function numberOf(model: WithUnits, quantity?: string): (text: string) => Rational {
  return (text) => parseNumber(text, model, quantity);
}

function read<T>(parse: (text: string) => T, text: string, field: string): T {
  try {
    return parse(text.trim().replace(GROUPED, ungrouped));
  } catch (error) {
    throw error instanceof TextError ? new QuestionError(`${field}: ${error.message}`) : error;
  }
}
