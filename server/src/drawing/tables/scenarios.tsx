import type { VNode } from 'preact';
import { plural } from '../../common';
import type { StopReason } from '../../model';
import type { ScenarioList, ScenarioRow } from '../data';
import { typeset } from '../text';
import { Formula, Steps } from './inline';

const LONGEST_COUNT = 15;

export const STOPS: Readonly<Record<StopReason, string>> = {
  time: 'The search stopped at the time limit',
  memory: 'The search stopped at the memory limit',
  cancelled: 'The search was cancelled',
};

/** The answer in a line. `narrowed` says that values, budgets or defenses shaped it. */
export function headline(list: ScenarioList, stopped: StopReason | undefined, narrowed: boolean): string {
  const { cheapest, fastest, rows } = list;
  if (rows.length === 0 && !cheapest) {
    if (stopped) return 'Whether an attack exists is not known';
    return narrowed ? 'No attack is possible under these conditions' : 'No attack is possible';
  }
  const bests = [
    cheapest && `cheapest ${typeset(cheapest.text)}`,
    fastest && `fastest ${typeset(fastest.text)}`,
  ];
  return [countOf(list, stopped), ...bests].filter(Boolean).join(' · ');
}

function countOf({ count, atLeast, rows, more }: ScenarioList, stopped?: StopReason): string {
  if (count === null) {
    const found = plural(rows.length, 'scenario');
    return rows.length === 0 ? 'An attack is possible' : stopped || more ? `At least ${found}` : found;
  }
  if (count.length <= LONGEST_COUNT) return (atLeast ? 'At least ' : '') + plural(BigInt(count), 'scenario');
  const exponent = String(count.length - 1).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return `${atLeast ? 'At least' : 'About'} ${count[0]}.${count.slice(1, 3)} × 10${exponent} scenarios`;
}

interface ScenarioProps {
  readonly row: ScenarioRow;
  readonly limit?: number;
  readonly telling: (name: string) => number;
}

export function ScenarioDetails({ row, limit, telling }: ScenarioProps): VNode {
  return (
    <div class="scenario">
      <div class="totals">
        {row.probability !== undefined && (
          <>
            <span class="total">
              <span class="muted">probability</span> {row.probability}
            </span>{' '}
          </>
        )}
        {row.measures.map(({ name, total }) => (
          <>
            <span class="total">
              <span class="muted">{name}</span> <Formula text={total} />
            </span>{' '}
          </>
        ))}
      </div>
      {row.conditions.map((condition) => (
        <div class="condition">
          <Formula text={condition} />
        </div>
      ))}
      <div>
        <Steps names={row.steps} limit={limit} telling={telling} />
      </div>
      {row.forced.length > 0 && (
        <div>
          <span class="muted">forced</span> <Steps names={row.forced} limit={limit} />
        </div>
      )}
    </div>
  );
}
