import type { VNode } from 'preact';
import type { ScenarioRow } from '../data';
import { Formula, Steps } from './inline';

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
              <span class="muted">probability</span> <b>{row.probability}</b>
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
