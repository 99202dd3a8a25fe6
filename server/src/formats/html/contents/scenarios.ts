import type { Listing, Run, ScenarioRow } from '../../../drawing/data';
import type { Model, StopReason } from '../../../model';
import { listScenarios, runOf, selectedScenario } from '../../display';
import type { Ask } from './parts';

const TIMELINES = 10;

export interface Scenarios extends Listing {
  /** The one that was selected, which may be none of the list's rows, or else the first. */
  readonly lit?: ScenarioRow;
  readonly isSelected: boolean;
  /** By a row's identity: for the lit scenario and the first ones, where the model has times. */
  readonly runs: ReadonlyMap<string, Run>;
  readonly runsStopped?: StopReason;
}

export function scenariosOf(model: Model, ask: Ask): Scenarios {
  const [listing, listed] = listScenarios(model, ask());
  const { found } = selectedScenario(model, ask());
  const selected = found && (listed.find(({ row }) => row.identity === found.row.identity) ?? found);
  const timed = new Set([...(selected ? [selected] : []), ...listed.slice(0, TIMELINES)]);
  const runs = new Map<string, Run>();
  let runsStopped: StopReason | undefined;
  for (const { row, scenario } of ask().semantics === 'paper' ? [] : timed) {
    const { run, stopped } = runOf(model, ask(), scenario);
    runsStopped = stopped;
    if (stopped) break;
    if (run) runs.set(row.identity, run);
  }
  return {
    ...listing,
    runs,
    runsStopped,
    lit: (selected ?? listed.at(0))?.row,
    isSelected: Boolean(selected),
  };
}
