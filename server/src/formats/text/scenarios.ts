import type { Listed, Schedule, Synthesis } from '../../analysis';
import { grouped, plural } from '../../common';
import { wordScenarios } from '../../drawing/words';
import { Linear } from '../../geometry';
import { COST, type Measured, type Model, TIME } from '../../model';
import type { Findings } from '../findings';
import { listedNames } from '../names';
import type { Premises } from '../premises';
import { scenarioChanceSentences, wordFloat } from '../risk/wording';
import { premiseSentences } from '../sentences';
import { scenarioCount, wordLinear, wordNumber, wordTimeWhen } from '../wording';
import { listLines, noAttackSentence, sentenceLines, stopSentence, tableLines } from './layout';
import { thresholdLines } from './thresholds';
import { TO_RISK, unmeasuredSentences } from './unmeasured';

const ROUNDING = { digits: 24, power: (exponent: string) => `e${exponent}` };
const OUTCOMES = { success: '', forced: ' (forced)', failure: ' (fails)' };

export function* findingsText(model: Model, findings: Findings, premises: Premises): Generator<string> {
  const { stopped, scenarios, cheapest, more } = findings;
  const { measured } = premises;
  const isEmpty = scenarios.length === 0 && cheapest === null;
  if (stopped) yield stopSentence(stopped);
  if (stopped && isEmpty) {
    yield 'Whether an attack exists is not known.';
    return;
  }
  yield isEmpty ? noAttackSentence(premises) : summaryLine(findings, measured);
  const instead = findings.basis ? undefined : `${TO_RISK}, and \`--sort probability\` ranks this list.`;
  yield* sentenceLines([
    ...premiseSentences(premises),
    ...scenarioChanceSentences(model, findings),
    ...(isEmpty ? [] : unmeasuredSentences(measured, [COST, TIME], instead)),
  ]);

  const width = `${scenarios.length}. `.length;
  for (const [index, scenario] of scenarios.entries()) {
    yield '';
    let margin = `${index + 1}.`.padEnd(width);
    for (const line of scenarioLines(model, scenario, findings, measured)) {
      yield margin + line;
      margin = ' '.repeat(width);
    }
  }
  if (more && !stopped)
    yield* ['', `The list is cut at ${grouped(scenarios.length)}. --limit 0 lists every scenario.`];
  const curves = (findings.thresholds ?? []).filter(({ measure }) => measured.measures.includes(measure));
  yield* thresholdLines(model, curves, scenarios);
}

/** Of a synthesis that found an attack. */
export function summaryLine(synthesis: Synthesis, measured: Measured): string {
  const { cheapest, fastest, scenarios, stopped } = synthesis;
  const bests = [
    measured.cost && cheapest && `cheapest ${wordNumber(cheapest)}`,
    measured.time && fastest && `fastest ${wordNumber(fastest)}`,
  ].filter(Boolean);
  const uncounted = stopped
    ? `${plural(scenarios.length, 'scenario')} found so far`
    : 'Scenarios not counted';
  const counted = scenarioCount(synthesis);
  const number = counted ? wordScenarios(counted.count, counted.atLeast, ROUNDING) : uncounted;
  return bests.length === 0 ? number : `${number}: ${bests.join(', ')}`;
}

function* scenarioLines(
  model: Model,
  scenario: Listed,
  { schedules }: Findings,
  measured: Measured,
): Generator<string> {
  if (scenario.probability !== undefined) yield `probability ${wordFloat(scenario.probability)}`;
  for (const weight of measured.measures.filter((measure) => measure !== TIME))
    yield `${weight} ${wordLinear(scenario.totals.get(weight) ?? Linear.zero)}`;
  for (const [index, range] of measured.time ? scenario.time.entries() : [])
    yield `${index === 0 ? '' : 'or '}time ${wordTimeWhen(range)}`;
  yield* listLines('steps', listedNames(model, scenario.steps));
  if (scenario.forced.length > 0) yield* listLines('forced', listedNames(model, scenario.forced));
  const schedule = schedules?.get(scenario);
  if (schedule) yield* measured.time ? scheduleLines(model, schedule) : failureLines(model, schedule);
}

/** With no times, all that a schedule adds is which leaves fail on the way. */
function failureLines(model: Model, { leaves }: Schedule): string[] {
  const failed = leaves.filter(({ outcome }) => outcome === 'failure').map(({ leaf }) => leaf);
  return failed.length > 0 ? listLines('failed', listedNames(model, failed)) : [];
}

function scheduleLines(model: Model, { values, totalTime, leaves }: Schedule): string[] {
  const settings = [...values].map(([name, value]) => `${name} = ${wordNumber(value)}`);
  const head = `schedule, ending at ${wordNumber(totalTime)}${settings.length > 0 ? ', with' : ''}`;
  const rows = leaves.map(({ leaf, start, end, outcome }) => ({
    cells: [`${wordNumber(start)} to ${wordNumber(end)}`],
    list: [listedNames(model, [leaf])[0] + OUTCOMES[outcome]],
  }));
  return listLines(head, settings).concat(tableLines(rows, '  '));
}
