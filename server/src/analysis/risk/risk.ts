import { Budget, type Model, type NodeId, untilStopped } from '../../model';
import type { ChanceQuestion } from '../question';
import type { ChanceAnswer, Figure, Risk } from './answers';
import { curveOf } from './curve';
import { importanceOf } from './importance';
import type { TimedQuestion } from './mission';
import { exceeds, outlookOf, unpaidFigure } from './outlook';
import { solverTime, Study } from './study';
import { sweep } from './sweep';

export interface RiskQuestion extends TimedQuestion {
  /** These three are of the attempt that the probability is of. They play no part in a sweep. */
  readonly meanTime?: boolean;
  readonly curve?: boolean;
  readonly importance?: boolean;
  /** The name of a parameter. */
  readonly sweep?: string;
  /** A probability to compare the top's with. */
  readonly failAbove?: number;
}

/** How likely the top is. */
export function risk(model: Model, asked: RiskQuestion = {}): Risk {
  const { failAbove } = asked;
  const question = failAbove === undefined ? asked : { ...asked, isDecisive: true };
  const budget = new Budget(question.limits);
  if (question.sweep !== undefined) return sweep(model, question, budget, question.sweep, failAbove);
  const study = new Study(model, question, budget);
  const { figure, chances, attempt } = outlookOf(study);
  const unpaid = study.paidSteps.length > 0 ? unpaidFigure(study) : undefined;
  const meanTime = question.meanTime ? chances?.meanTime() : undefined;
  const curve = question.curve && chances ? curveOf(study, chances, figure) : undefined;
  const importance = question.importance && chances ? importanceOf(study, chances, figure) : undefined;
  const others = [
    ...(curve ?? []).map((point) => point.figure),
    ...(importance ?? []).map((row) => row.without),
  ];
  return {
    ...study.answer([figure, unpaid, meanTime, ...others].filter((each) => each !== undefined)),
    ...{ figure, unpaid, attempt, meanTime, curve, importance },
    exceeds: failAbove === undefined ? undefined : exceeds(figure, failAbove),
  };
}

interface GateRisks extends ChanceAnswer {
  /** The top and each gate that can affect it, with every step attempted. After a stop, some are missing. */
  readonly gates: ReadonlyMap<NodeId, Figure>;
}

export function gateRisks(model: Model, question: ChanceQuestion = {}): GateRisks {
  const study = new Study(model, question, new Budget(question.limits));
  const gates = study.chances().ofGates(solverTime(study.time));
  for (const id of gates.keys()) if (id >= model.nodes.length) gates.delete(id);
  if (!gates.has(model.top)) gates.set(model.top, study.figureOf(study.chances()));
  const stopped = untilStopped(study.budget, () => study.budget.poll());
  return { ...study.answer([...gates.values(), { complete: !stopped, stopped }]), gates };
}
