// The verdict on a bound on a probability, and its margins.
import { ZERO } from '../../geometry';
import {
  Budget,
  type ChanceClaim,
  chanceParametersIn,
  COST,
  isRateDependency,
  isUpperBound,
  missionParametersOf,
  type Model,
  TIME,
  totalOf,
  unitOf,
} from '../../model';
import { FLAGS } from '../controls';
import { boundsOf } from '../problem';
import { type ChanceQuestion, orRefusal } from '../question';
import { NoMissionError } from '../risk';
import { admitted } from '../risk/admission';
import type { TimedQuestion } from '../risk/mission';
import { Outlook } from '../risk/outlook';
import { Study } from '../risk/study';
import { chanceWiring } from '../risk/wiring';
import { compareFigure, type Finding, type Margin, type Verdict } from './judgement';
import { lifted } from './margins';
import { domainOf, Scan } from './scan';

/** Throws `NoMissionError`. */
export function aboutChances(model: Model, claim: ChanceClaim, question: ChanceQuestion): TimedQuestion {
  if (question.time ?? model.mission) return { ...question, metric: claim.measure, isDecisive: true };
  const example = unitOf(model, TIME) ? '1y' : '8760';
  throw new NoMissionError(
    `A bound on a probability needs a mission time. Add a line such as \`mission ${example};\` to the file, or use ${(question.controls ?? FLAGS).time}.`,
  );
}

/** Throws `Stopped`, `QuestionError` or `RefusalError`. */
export function judgeChance(model: Model, claim: ChanceClaim, given: ChanceQuestion): Finding {
  const question = aboutChances(model, claim, given);
  const budget = new Budget(question.limits);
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

/** Undefined where the parameter has no say in the figure, or has no finite range. */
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
  const scan = Scan.of(model, claim, lifted(question, name), name, new Budget(question.limits));
  return scan?.margin(question.set!.get(name)!, verdict);
}

/** At some values of the open parameters, for what does not depend on those. Throws as `judgeChance` does. */
export function anyStudy(model: Model, claim: ChanceClaim, given: ChanceQuestion): Study {
  const question = aboutChances(model, claim, given);
  const point = domainOf(model, question).innerPoint();
  const inLaws = new Set([...model.nodes.flatMap(chanceParametersIn), ...missionParametersOf(model)]);
  const values = [...inLaws].map((name) => [name, point.get(name) ?? ZERO] as const);
  return new Study(model, { ...question, set: new Map([...values, ...(question.set ?? [])]) });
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
