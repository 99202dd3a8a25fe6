// The parts of the view that are about probabilities.
import {
  type ChanceAnswer,
  gateRisks,
  QuestionError,
  RefusalError,
  risk,
  riskAdvice,
  riskFront,
  type RiskQuestion,
} from '../../analysis';
import type { Asked } from '../../formats/premises';
import {
  chancePremises,
  figureFields,
  restsOn,
  riskAdviceFields,
  riskFields,
  riskFrontFields,
} from '../../formats/risk';
import type { Model } from '../../model';
import {
  RISK_PART_KINDS,
  type RiskPartKind,
  type ViewPart,
  type ViewQuestion,
  type ViewRequest,
} from '../protocol';
import { limitOf, maxPriceOf } from './question';

/** Each part that cannot be had says why by itself, as the scenarios and the other parts may still hold. */
export function* riskParts(model: Model, request: ViewRequest, question: Asked): Generator<ViewPart> {
  for (const kind of RISK_PART_KINDS.filter((each) => request.parts.includes(each))) {
    try {
      yield partOf(kind, model, request.question, question);
    } catch (error) {
      if (!(error instanceof RefusalError || error instanceof QuestionError)) throw error;
      const line = error instanceof RefusalError ? error.line : undefined;
      yield { kind: 'noRisk', part: kind, message: error.message, line };
    }
  }
}

function partOf(kind: RiskPartKind, model: Model, asked: ViewQuestion, question: Asked): ViewPart {
  const about = (
    answer: ChanceAnswer,
    put = question,
    swept?: string,
  ): { premises: string[] } & Pick<ChanceAnswer, 'stopped'> => ({
    premises: restsOn(model, chancePremises(model, put, answer, swept), answer.basis),
    stopped: answer.stopped,
  });
  if (kind === 'gateRisks') {
    const answer = gateRisks(model, question);
    const gates = [...answer.gates].map(([id, figure]) => ({
      name: model.nodes[id].name,
      ...figureFields(figure),
    }));
    return { kind, gates, ...about(answer, { ...question, where: [] }) };
  }
  if (kind === 'riskFront') {
    const answer = riskFront(model, question);
    return { kind, front: riskFrontFields(model, answer), ...about(answer) };
  }
  if (kind === 'riskAdvice') {
    // The plans are a menu to choose from, so they do not depend on which switches are on.
    const menu = { ...question, deploy: [], maxPrice: maxPriceOf(model, asked) };
    const answer = riskAdvice(model, menu);
    return { kind, advice: riskAdviceFields(answer), ...about(answer, menu) };
  }
  const put: RiskQuestion = { ...question, failAbove: limitOf(asked) };
  const full: RiskQuestion =
    kind === 'sweep' ? sweeping(put, asked) : kind === 'risk' ? put : { ...put, [kind]: true };
  const answer = risk(model, full);
  return { kind, risk: riskFields(model, answer, full.failAbove), ...about(answer, full, full.sweep) };
}

/** The parameter's slider keeps its value for the other parts. */
function sweeping(question: RiskQuestion, { sweep }: ViewQuestion): RiskQuestion {
  if (!sweep) throw new QuestionError('Choose a parameter to sweep.');
  return { ...question, sweep, set: new Map([...(question.set ?? [])].filter(([name]) => name !== sweep)) };
}
