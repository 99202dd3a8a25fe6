import { grouped } from '../common';
import { compareExtended, type Extended, Linear, max, partsOf, type Polyhedron, ZERO } from '../geometry';
import { COST, isAccident, isMixed, isMonotone, type ModelNode, namesOf, startsInTurn, TIME } from '../model';
import {
  defensesPassed,
  hasAttack,
  identityOf,
  type Listed,
  scenarioCount,
  type Scenarios,
  type TimeRange,
  uncertainDefenses,
} from '../questions';
import {
  about,
  type Block,
  figure,
  formula,
  type Item,
  lead,
  type Line,
  muted,
  notes,
  warning,
} from './blocks';
import { constraintTable } from './constraints';
import { incompleteness } from './doubts';
import { commonConditions, wordLinear, wordTimeRange } from './formulas';
import { accidentsLeftOut, headlineApart, headlineOf, wordCount } from './headline';
import { naming, stepNames } from './names';
import { wordDeadline, wordFloat } from './numbers';
import { premiseSentences } from './premises';
import { stepProperties } from './properties';
import { wordRatings } from './ratings';
import { presentSchedule } from './schedule';
import { presentCurves } from './thresholds';
import { unmeasuredSentences, whatToAdd } from './unmeasured';
import { capitalised, stopSentence } from './words';

/** A summary lists so many scenarios. */
const FEW = 4;

export function* presentScenarios(answer: Scenarios, { withConstraints = false } = {}): Generator<Block> {
  const { model, premises, scenarios, sort, more, stopped, thresholds } = answer;
  yield* incompleteness(answer);
  yield lead(sentenceOf(answer));
  yield* notes([
    ...premiseSentences(model, premises),
    ...narrowingSentences(answer),
    ...meaningOfChances(answer),
    ...rivalSentences(answer),
    ...(hasAttack(answer) ? unmeasuredSentences(premises, [COST, TIME]) : []),
  ]);
  if (sort && (more || scenarios.length > 1)) yield about(`Listed by ${sort}.`);
  for (const [index, scenario] of scenarios.entries()) yield itemOf(answer, scenario, index + 1);
  if (more && !stopped) {
    const cut = `The list is cut at ${grouped(scenarios.length)}.`;
    yield* notes([[cut, premises.controls.listAll].join(' ').trim()]);
  }
  if (withConstraints && scenarios.length > 0) yield constraintTable(answer);
  // A page has them under each scenario, where a terminal would repeat them.
  const isDescribed = !premises.isPart && model.nodes.some(({ properties }) => properties);
  const described =
    isDescribed &&
    stepProperties(
      model,
      scenarios.flatMap(({ steps, forced }) => [...steps, ...forced]),
    );
  if (described) yield described;
  if (!thresholds) return;
  const withThreshold = thresholds.filter(
    ({ measure, stretches }) => stretches.length > 1 && premises.measured.measures.includes(measure),
  );
  const leftOut =
    premises.kind === undefined && withThreshold.length > 0 ? answer.apart?.accidents : undefined;
  yield* notes(accidentsLeftOut(leftOut, 'The thresholds below leave'));
  yield* presentCurves(answer, withThreshold, scenarios);
}

export function narrowingSentences({ model, uses, avoids }: Scenarios): string[] {
  return [
    ...naming('Only scenarios with these steps', namesOf(model, uses)),
    ...naming('Only scenarios without these steps', namesOf(model, avoids)),
  ];
}

function rivalSentences({ model, failingRivals = [] }: Scenarios): string[] {
  return naming('A scenario wins its race only because this fails', namesOf(model, failingRivals)).map(
    (sentence) => `${sentence} Give a leaf that is sure to come fails=never.`,
  );
}

/** Why thresholds that came unasked are missing. */
export function thresholdRemarks({ noThresholds }: Scenarios): string[] {
  if (!noThresholds) return [];
  if (noThresholds instanceof Error) return [`Thresholds are left out: ${noThresholds.message}`];
  const why = {
    paper: 'they are for the default semantics',
    memory: 'they need more memory',
    time: 'they need more than their share of the time. A larger time limit gives them more',
    cancelled: 'the search was cancelled',
  }[noThresholds];
  return [`Thresholds are left out: ${why}.`];
}

/** How many scenarios there are, and the first. Where they are few and there is nothing to buy, it has them all. */
export function* presentBest(answer: Scenarios): Generator<Block> {
  const { model, premises, scenarios } = answer;
  const { measures, probability } = premises.measured;
  yield* incompleteness(answer);
  yield lead(sentenceOf(answer));
  if (scenarios.length > 0) {
    const meaning = `A scenario is a set of steps that together lead to “${model.nodes[model.top].name}”.`;
    const kinds = answer.apart ? ' An accident has only faults as its steps, and an attack needs more.' : '';
    const isList = fitsSummary(answer) && scenarios.length > 1;
    const order = answer.sort === undefined ? '' : ` ${roleOfFirst(answer)} comes first.`;
    yield about(meaning + kinds + (isList ? order : ` ${roleOfFirst(answer)}:`));
    if (isList) yield* scenarios.map((scenario, index) => itemOf(answer, scenario, index + 1));
    else yield itemOf(answer, scenarios[0]);
    if (hasConstraints(answer)) yield constraintTable(answer, { isNumbered: isList });
  }
  yield* notes([
    ...premiseSentences(model, premises),
    ...meaningOfChances(answer),
    ...rivalSentences(answer),
    ...(measures.length > 0 || probability ? [] : whatToAdd(premises.measured)),
  ]);
}

function fitsSummary({ model, scenarios, more, stopped }: Scenarios): boolean {
  return !more && !stopped && scenarios.length <= FEW && model.defenses.length === 0;
}

/** Whether `presentBest` gives the scenarios as constraints too. */
export function hasConstraints(answer: Scenarios): boolean {
  return fitsSummary(answer) && answer.scenarios.length > 0 && answer.premises.open.length > 0;
}

/** Of an answer under the paper's semantics. */
export function* presentPaper(answer: Scenarios): Generator<Block> {
  yield warning(
    'These come from the automata of André, Lime, Ramparison and Stoelinga (ACSD 2019), as published. ',
    'There a step that ends after its gate stops the clock, so real attacks can be missing. ',
    'The other pages correct that.',
  );
  yield* presentScenarios(answer, { withConstraints: true });
}

export function* presentLikeliest(answer: Scenarios): Generator<Block> {
  yield* incompleteness(answer);
  if (answer.scenarios.length > 0) yield about(...meaningOfChances(answer));
  for (const [index, scenario] of answer.scenarios.entries()) yield itemOf(answer, scenario, index + 1);
}

export function* presentSelection(answer: Scenarios): Generator<Block> {
  yield* incompleteness(answer);
  for (const scenario of answer.scenarios) yield itemOf(answer, scenario);
  if (answer.scenarios.length > 0 && answer.premises.open.length > 0)
    yield constraintTable(answer, { isNumbered: false });
  if (answer.scenarios.length === 0 && !answer.stopped)
    yield* notes(['The scenario that was selected is not possible with this model and these conditions.']);
}

/** The answer in a line. */
export function gistOf(answer: Scenarios): string {
  const { apart, premises } = answer;
  if (!apart) return headlineOf(answer, premises.measured, premises);
  // A redundant scenario can be of neither kind.
  const [total, ...parts] = [answer, apart.attacks, apart.accidents].map(
    (each) => scenarioCount(each)?.count,
  );
  const hasOthers =
    total !== undefined && parts.every((part) => part !== undefined) && total > parts[0] + parts[1];
  const headline = headlineApart(apart, premises.measured, premises);
  return hasOthers ? `${wordCount(answer, 'scenario')}, among them ${headline}` : capitalised(headline);
}

/** For a message that stands alone. */
export function summaryOf(answer: Scenarios): string {
  const headline = gistOf(answer);
  return answer.stopped ? `${headline}. ${stopSentence(answer.stopped)}` : headline;
}

function sentenceOf(answer: Scenarios): string {
  const { uses, avoids, stopped } = answer;
  if (hasAttack(answer)) return gistOf(answer);
  if (uses.length + avoids.length > 0 && !stopped) return 'No scenario uses and avoids these steps.';
  return `${gistOf(answer)}.`;
}

function roleOfFirst({ sort, basis, stopped, premises: { kind = 'all' } }: Scenarios): string {
  if (stopped || sort === undefined) return kind === 'all' ? 'One of them' : `One ${kind}`;
  const best = basis ? 'likeliest' : sort === COST ? 'cheapest' : sort === TIME ? 'fastest' : 'worst';
  return kind === 'all' ? `The ${best}` : `The ${best} ${kind}`;
}

/** What the probability of a scenario is. Nothing for a list that has none. */
function meaningOfChances({ model, basis, premises }: Scenarios): string[] {
  if (!basis) return [];
  const coins = uncertainDefenses(model, premises).length > 0 ? ', and of getting past its defenses' : '';
  const meaning = `A scenario's probability is the product of its steps' chances of succeeding ${wordDeadline(model, basis.time)}${coins}.`;
  const caveat = model.nodes.some(asksMoreThanSteps)
    ? ' It ignores order, dormancy and other conditions, so it can be too high.'
    : '';
  const unrepaired = basis.ignoresRepair
    ? ' It takes nothing as repaired or tested, so it is no unavailability or PFDavg.'
    : '';
  return [meaning + unrepaired + caveat];
}

/** Whether it can keep steps that all succeed from making a scenario. */
function asksMoreThanSteps(node: ModelNode): boolean {
  if (node.kind === 'leaf') return !node.minTime.isConstant;
  if (node.kind === 'gate') return !isMonotone(node) || startsInTurn(node);
  return node.kind === 'constraint' || (node.kind === 'dependency' && node.chance !== undefined);
}

function itemOf(answer: Scenarios, scenario: Listed, number?: number): Item {
  const { model, premises, assumptions, schedules } = answer;
  const { probability, steps, forced, totals } = scenario;
  const labelled = (label: string, value: Line[number]): Line => [muted(label), ' ', value];
  const [first, ...others] = premises.measured.time ? soonestFirst(scenario.time, assumptions) : [];
  const needed = commonConditions(model, scenario.time);
  const timeOf = (range: TimeRange): Line[number] => formula(wordTimeRange(model, range, 'grouped', needed));
  const passed = defensesPassed(model, premises, scenario);
  const schedule = schedules?.get(scenario);
  const rated = wordRatings(model, (rating) => totals.get(rating)?.constant);
  return {
    kind: 'item',
    number,
    figures: [
      ...(isMixed(model) && isAccident(model, steps) ? [[figure('accident')]] : []),
      ...(probability === undefined ? [] : [labelled('probability', figure(wordFloat(probability)))]),
      ...premises.measured.measures
        .filter((measure) => measure !== TIME && !model.ratings?.some(({ name }) => name === measure))
        .map((weight) =>
          labelled(weight, formula(wordLinear(model, weight, totals.get(weight) ?? Linear.zero))),
        ),
      ...(first ? [labelled(TIME, timeOf(first))] : []),
    ],
    lines: [
      ...others.map((range) => labelled(`or ${TIME}`, timeOf(range))),
      labelled('steps', stepNames(model, steps)),
      ...(needed.length > 0 ? [labelled('only if', formula(needed.join(' and ')))] : []),
      ...(rated.length > 0 ? [labelled('needs', rated.join(', '))] : []),
      ...(forced.length > 0 ? [labelled('forced', stepNames(model, forced))] : []),
      ...(passed.length > 0 ? [labelled('gets past', { names: passed })] : []),
    ],
    details: schedule ? presentSchedule(model, scenario, schedule) : [],
    properties: premises.isPart ? stepProperties(model, [...steps, ...forced]) : undefined,
    // A getter, so that a long list in the terminal does not pay for it.
    get scenario() {
      return {
        identity: identityOf(model, scenario),
        steps: namesOf(model, steps),
        forced: namesOf(model, forced),
        gates: namesOf(model, scenario.gates),
      };
    },
  };
}

function soonestFirst(ranges: readonly TimeRange[], assumptions: Polyhedron): readonly TimeRange[] {
  if (ranges.length < 2) return ranges;
  const soonest = ({ from, when }: TimeRange): Extended =>
    partsOf(from, 'max')
      .map((part) => (part instanceof Linear ? (when.and(assumptions).infimum(part)?.value ?? 'inf') : ZERO))
      .reduce<Extended>(max, ZERO);
  const starts = new Map(ranges.map((range) => [range, soonest(range)]));
  return ranges.toSorted(
    (a, b) =>
      compareExtended(starts.get(a)!, starts.get(b)!) ||
      a.when.constraints.length - b.when.constraints.length,
  );
}
