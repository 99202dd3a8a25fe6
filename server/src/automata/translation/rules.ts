import { type Gate, hasType, successesNeeded } from '../../model';
import type { CounterTest, Ending } from '../pwta';

export const ENDINGS: readonly Ending[] = ['success', 'failure'];

/** A test on how many reports of one kind a gate has had. */
interface ReportTest extends Omit<CounterTest, 'counter'> {
  readonly of: Ending;
}

/** What a gate that runs its inputs together does with a report. With no `ends`, it waits on. */
interface Rule {
  readonly when: readonly ReportTest[];
  readonly ends?: Ending;
}

/** For AND, OR and VOT: how many reports of a kind end the gate that way. */
export function quotaOf(gate: Gate): Record<Ending, number> | undefined {
  if (!hasType(gate, 'and', 'or', 'vot')) return undefined;
  const success = successesNeeded(gate);
  return { success, failure: gate.inputs.length - success + 1 };
}

/** Only a gate that listens to several inputs together can end before they all have. */
export function hasLateReports(gate: Gate): boolean {
  return hasType(gate, 'and', 'or', 'vot', 'pand', 'por', 'xor') && gate.inputs.length > 1;
}

/** For a report from the input at `index`. Exactly one of them applies. */
export function rulesOf(gate: Gate, index: number, report: Ending): Rule[] {
  const quota = quotaOf(gate);
  if (quota) return countTo(quota[report], report);
  if (gate.type === 'por') return [porRule(index, report)];
  const last = gate.inputs.length - 1;
  if (gate.type === 'pand') return pandRules(last, index, report);
  if (gate.type === 'xor') return xorRules(last, report);
  throw new Error(`A ${gate.type} gate has no rules for reports.`);
}

const below = (of: Ending, value: number): ReportTest => ({ of, comparison: '<', value });
const exactly = (of: Ending, value: number): ReportTest => ({ of, comparison: '=', value });

function countTo(quota: number, report: Ending): Rule[] {
  if (quota === 1) return [{ when: [], ends: report }];
  return [{ when: [below(report, quota - 1)] }, { when: [exactly(report, quota - 1)], ends: report }];
}

function pandRules(last: number, index: number, report: Ending): Rule[] {
  if (report === 'failure' || last === 0) return [{ when: [], ends: report }];
  const inTurn: Rule = { when: [exactly('success', index)], ends: index === last ? 'success' : undefined };
  return index === 0 ? [inTurn] : [inTurn, { when: [below('success', index)], ends: 'failure' }];
}

function porRule(index: number, report: Ending): Rule {
  return { when: [], ends: index === 0 ? report : report === 'success' ? 'failure' : undefined };
}

function xorRules(last: number, report: Ending): Rule[] {
  if (last === 0) return [{ when: [], ends: report }];
  const [none, one] = [exactly('success', 0), exactly('success', 1)];
  const withNone: Rule[] = [
    { when: [none, below('failure', last)] },
    { when: [none, exactly('failure', last)], ends: report },
  ];
  if (report === 'success') return [...withNone, { when: [one], ends: 'failure' }];
  return [
    ...withNone,
    { when: [one, below('failure', last - 1)] },
    { when: [one, exactly('failure', last - 1)], ends: 'success' },
  ];
}

/** The rule for the next report of a gate that has had the reports `before`. */
export function ruleAfter(rules: readonly Rule[], before: readonly Ending[]): Rule {
  const holds = ({ of, comparison, value }: ReportTest): boolean => {
    const count = before.filter((report) => report === of).length;
    return comparison === '<' ? count < value : count === value;
  };
  return rules.find(({ when }) => when.every(holds))!;
}
