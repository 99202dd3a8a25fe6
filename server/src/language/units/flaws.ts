// A unit that only probabilities would misread stops only them.
import { keyOf } from '../lowering/attributes';
import type { Value } from '../lowering/evaluate';
import { type Flaw, flawOf } from '../lowering/flaws';
import type { UnitSurvey } from './survey';

const OF_REPAIR = ['repair', 'mttr', 'maintain', 'test', 'first_test'];

export function unitFlawsOf(survey: UnitSurvey): Flaw[] {
  const flaw = (value: Value, what: string): Flaw[] =>
    survey.isOfChances(value)
      ? [flawOf(value, OF_REPAIR.includes(keyOf(value)) ? 'repair' : 'probabilities', what)]
      : [];
  const beside = 'has a unit, but other times or rates have none. Say what theirs is, as in `unit time h;`.';
  return [
    ...survey.wrongKinds.flatMap(({ value, message }) =>
      flaw(value, `has a unit of the wrong kind. ${message}`),
    ),
    ...(survey.bareTimes.length > 0 ? survey.timed.flatMap((value) => flaw(value, beside)) : []),
  ];
}
