// The verdict on a bound on a probability, and its margins.
import { remembered } from '../../common';
import {
  Constraint,
  Linear,
  max,
  min,
  Polyhedron,
  type Rational,
  toNumber,
  type Union,
} from '../../geometry';
import {
  admits,
  type ChanceClaim,
  chanceParametersIn,
  COST,
  isRateDependency,
  isUpperBound,
  missionParametersOf,
  type Model,
  Stopped,
  TIME,
  totalOf,
  unitOf,
} from '../../model';
import { FLAGS } from '../controls';
import { rangeOf } from '../envelope/lines';
import { boundsOf, problemOf } from '../problem';
import { type ChanceQuestion, orRefusal, QuestionError } from '../question';
import { type Figure, NoMissionError } from '../risk';
import { admitted } from '../risk/admission';
import type { ValueRange } from '../risk/answers';
import { Meter } from '../risk/choices/effort';
import type { TimedQuestion } from '../risk/mission';
import { Outlook } from '../risk/outlook';
import { Study } from '../risk/study';
import { ceilingOver } from '../risk/sweep/gaps';
import { ceilingsFor, samplesOf, stretchesOf, sweep } from '../risk/sweep/sweep';
import { chanceWiring } from '../risk/wiring';
import type { Finding, Margin, Verdict } from './judgement';
import { lifted, marginOf } from './margins';
import { outside } from './regions';

/** A figure this near to the limit is the limit, but for the rounding of doubles. */
const ROUNDING = 1e-12;
/** How far off an exact figure may be. */
const PRECISION = 1e-6;

/** Throws `NoMissionError`. */
export function aboutChances(model: Model, claim: ChanceClaim, question: ChanceQuestion): TimedQuestion {
  if (question.time ?? model.mission) return { ...question, metric: claim.measure, isDecisive: true };
  const example = unitOf(model, TIME) ? '1y' : '8760';
  throw new NoMissionError(
    `A bound on a probability needs a mission time. Add a line such as \`mission ${example};\` to the file, or use ${(question.controls ?? FLAGS).time}.`,
  );
}

/** @param precision How near to the limit an exact figure is too near to tell. */
export function compareFigure(
  { range, method, stopped }: Figure,
  { operator, limit }: ChanceClaim,
  precision = PRECISION,
): Pick<Finding, 'verdict' | 'why'> {
  const bound = toNumber(limit);
  const gaps = range.map((end) => (Math.abs(end - bound) <= ROUNDING * bound ? 0 : end - bound));
  const [low, high] = gaps.map((gap) => admits(operator, gap));
  const isClose = gaps.some((gap) => gap !== 0 && Math.abs(gap) < precision * bound);
  if (!low && !high && !isClose) return { verdict: 'fails' };
  const why = stopped ?? (low !== high ? 'range' : isClose ? 'close' : method === 'estimate' && 'estimate');
  return why ? { verdict: 'unknown', why } : { verdict: 'holds' };
}

/** Throws `Stopped`, `QuestionError` or `RefusalError`. */
export function judgeChance(model: Model, claim: ChanceClaim, given: ChanceQuestion): Finding {
  const question = aboutChances(model, claim, given);
  const budget = new Meter(question.limits);
  const open = parametersIn(model, question).filter((name) => !question.set?.has(name));
  const highest = orRefusal((): Finding => {
    const study = new Study(model, question, budget);
    const { figure, choice } = new Outlook(study).best();
    const found = { ...compareFigure(figure, claim), chance: { figure, basis: study.basis() } };
    if (open.length === 0 || found.verdict === 'unknown') return found;
    // The figure is the highest over the open parameters, which settles only one of the two verdicts.
    if (isUpperBound(claim) === (found.verdict === 'holds')) return found;
    return found.verdict === 'holds'
      ? { ...found, verdict: 'unknown', why: 'open' }
      : { ...found, onlyAt: choice?.values ?? new Map() };
  });
  const isSettled = !(highest instanceof Error) && !highest.onlyAt && highest.why !== 'open';
  const scan = !isSettled && open.length === 1 && Scan.of(model, claim, question, open[0], budget);
  if (scan) return scan.judge(highest instanceof Error ? undefined : highest);
  if (highest instanceof Error) throw highest;
  return highest;
}

/** Found at sample values. It is absent where the parameter has no say in the figure, or has no finite range. */
export function chanceMargin(
  model: Model,
  claim: ChanceClaim,
  given: ChanceQuestion,
  name: string,
  verdict: Verdict,
): Margin | undefined {
  const question = aboutChances(model, claim, given);
  const held = parametersIn(model, question);
  if (!held.includes(name) || held.some((each) => !question.set!.has(each))) return undefined;
  const scan = Scan.of(model, claim, lifted(question, name), name, new Meter(question.limits));
  return scan?.margin(question.set!.get(name)!, verdict);
}

/** Those that may have a say in the top's figure. */
function parametersIn(source: Model, question: ChanceQuestion): string[] {
  const model = admitted(source, question);
  const isPriced = boundsOf(model, question).some(({ variables }) => variables.includes(totalOf(COST)));
  const nodes = chanceWiring(model).nodes.map((id) => model.nodes[id]);
  const amounts = nodes.flatMap((node) => [
    ...(node.kind === 'leaf' ? [node.minTime, node.maxTime] : []),
    isPriced ? node.weights.get(COST) : undefined,
  ]);
  const used = new Set([
    ...amounts.flatMap((amount) => [...(amount?.terms.keys() ?? [])]),
    ...[...nodes, ...model.nodes.filter(isRateDependency)].flatMap(chanceParametersIn),
    ...(question.time ? [] : missionParametersOf(model)),
  ]);
  return model.parameters.map(({ name }) => name).filter((name) => used.has(name));
}

/** The verdicts along the range of one parameter. Its methods throw `Stopped`. */
class Scan {
  private readonly verdicts = new Map<string, Pick<Finding, 'verdict' | 'why'>>();
  private first?: Study;

  private constructor(
    private readonly model: Model,
    private readonly claim: ChanceClaim,
    private readonly question: TimedQuestion,
    private readonly name: string,
    private readonly budget: Meter,
    private readonly range: ValueRange,
  ) {}

  /** Undefined where the range is not finite. */
  static of(
    model: Model,
    claim: ChanceClaim,
    question: TimedQuestion,
    name: string,
    budget: Meter,
  ): Scan | undefined {
    const { assumptions, narrowing } = problemOf(admitted(model, question), question);
    const domain = assumptions.and(narrowing);
    if (domain.isEmpty()) throw new QuestionError("No values meet the bounds and the model's assumptions.");
    const { from, to } = rangeOf(domain, name);
    if (typeof from === 'string' || typeof to === 'string') return undefined;
    return new Scan(model, claim, question, name, budget, { from, to });
  }

  /** @param highest What the highest figure over the range says, where that is known. */
  judge(highest?: Finding): Finding {
    const { model, claim, question, name, range } = this;
    const best = highest?.onlyAt?.get(name);
    const values = samplesOf(range.from, range.to, best);
    const found = values.map((value) => this.at(value));
    const has = (wanted: Verdict): boolean => found.some(({ verdict }) => verdict === wanted);
    const chance = highest?.chance;
    if (has('fails') && !has('holds')) return { verdict: 'fails', chance, isSampled: true };
    if (has('fails')) {
      const failing = stretchesOf(values, (value) => this.at(value).verdict !== 'holds');
      const failsWhen = failing.map((stretch) => this.piecesOf(stretch)).flat();
      const holding = stretchesOf(values, (value) => this.at(value).verdict === 'holds');
      const holdsWhen = outside(failsWhen, this.piecesOf(range, true)[0]);
      const isSampled = !holding.every((stretch) => this.isProven(stretch));
      return { verdict: 'depends', chance, failsWhen, holdsWhen, isSampled };
    }
    if (highest) return highest;
    if (!isUpperBound(claim)) return { verdict: 'unknown', why: 'open' };
    const { figure, basis, choice } = sweep(model, question, name, toNumber(claim.limit));
    const peak = { ...compareFigure(figure, claim), chance: { figure, basis } };
    return peak.verdict === 'fails' ? { ...peak, onlyAt: choice?.values ?? new Map() } : peak;
  }

  margin(usual: Rational, verdict: Verdict): Margin | undefined {
    const { name, range } = this;
    const values = samplesOf(range.from, range.to, usual);
    const stays = (value: Rational): boolean => this.at(value).verdict === verdict;
    const at = values.findIndex((value) => value.equals(usual));
    let [first, last] = [at, at];
    while (first > 0 && stays(values[first])) first--;
    while (last < values.length - 1 && stays(values[last])) last++;
    const [found] = stretchesOf(values.slice(first, last + 1), stays);
    if (!found) return undefined;
    const stretch = { from: min(found.from, usual), to: max(found.to, usual) };
    const closed = { includesFrom: true, includesTo: true };
    return {
      ...marginOf(name, { ...stretch, ...closed }, { ...range, ...closed }),
      isSampled: verdict !== 'holds' || !this.isProven(stretch),
    };
  }

  private at(value: Rational): Pick<Finding, 'verdict' | 'why'> {
    const { model, claim, question, name, budget } = this;
    return remembered(this.verdicts, value.toFraction(), () => {
      budget.poll();
      const set = new Map(question.set).set(name, value);
      const study = new Study(model, { ...question, set }, budget, this.first);
      this.first ??= study;
      const { figure } = new Outlook(study).best();
      if (figure.stopped) throw new Stopped(figure.stopped);
      return compareFigure(figure, claim, 0);
    });
  }

  /** Whether an upper bound on the figure over the whole stretch meets the claim. One does where it is monotone. */
  private isProven(stretch: ValueRange): boolean {
    const { claim, name, range } = this;
    if (!isUpperBound(claim)) return false;
    const ceiling = ceilingOver(ceilingsFor(this.first!, name), stretch, [range.from, range.to]);
    return !!ceiling && compareFigure(ceiling, claim, 0).verdict === 'holds';
  }

  /** A failing stretch has its crossings only where a figure at the limit breaks the claim. */
  private piecesOf({ from, to }: ValueRange, isWhole = false): Union {
    const { claim, name, range } = this;
    const variable = Linear.variable(name);
    const isOpen = !isWhole && !from.equals(to) && admits(claim.operator, 0);
    const bounds = [
      (isWhole || from.gt(range.from)) && Constraint.of(variable, isOpen ? '>' : '>=', Linear.of(from)),
      (isWhole || to.lt(range.to)) && Constraint.of(variable, isOpen ? '<' : '<=', Linear.of(to)),
    ];
    return [Polyhedron.of(bounds.filter((bound) => bound !== false))];
  }
}
