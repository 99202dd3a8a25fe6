import { numberList, postOrder } from '../common';
import { compare, type Rational } from '../geometry';
import {
  exactScaleOf,
  inTreeOrder,
  isSharedSpare,
  type Leaf,
  type LeafRun,
  measuredBy,
  type Model,
  namesOf,
  type NodeId,
  rivalsAmong,
  runInputs,
  tiesOf,
  withUnit,
} from '../model';
import type { Scenario, Schedule } from '../questions';
import { type Block, formula, muted, plain, row, table } from './blocks';
import { stepNames } from './names';
import { amountOf, wordNumber, wordSettings } from './numbers';
import type { Amount, TimelinePicture } from './pictures';

const OUTCOMES = { success: '', forced: 'forced', failure: 'fails', uncounted: 'not counted' } as const;

/** One run of a scenario. With no times, all that it adds is which leaves fail on the way. */
export function presentSchedule(model: Model, scenario: Scenario, schedule: Schedule): Block[] {
  if (!measuredBy(model).time) {
    const failed = schedule.leaves.filter(({ outcome }) => outcome === 'failure').map(({ leaf }) => leaf);
    return failed.length > 0 ? [plain(muted('failed'), ' ', stepNames(model, failed))] : [];
  }
  const { steps, forced, gates } = scenario;
  const moments = schedule.leaves.flatMap(({ start, end }) => [start, end]);
  const { unit, size } = exactScaleOf(model, [schedule.totalTime, ...moments]);
  const place = (time: Rational): Amount => {
    const count = time.div(size);
    return amountOf(count, unit === undefined ? undefined : withUnit(wordNumber(count), unit));
  };
  const word = (time: Rational): string => (time.equals(0) ? '0' : place(time).text);
  const counts = new Set([...steps, ...forced]);
  const beaten = beatenLeaves(model, gates, schedule);
  const runs = inOrder(model, schedule.leaves).map(({ leaf, start, end, outcome: ending }) => {
    const outcome = ending === 'failure' || counts.has(leaf) ? ending : ('uncounted' as const);
    const times = start.equals(end) ? `at ${word(end)}` : `${word(start)} to ${word(end)}`;
    const remarks = [
      outcome === 'uncounted' && beaten.has(leaf) ? 'too late' : OUTCOMES[outcome],
      whyLate(model, leaf),
    ].filter(Boolean);
    return { leaf, start, end, outcome, times, remarks };
  });
  const picture: TimelinePicture = {
    type: 'timeline',
    unit,
    totalTime: place(schedule.totalTime),
    leaves: runs.map(({ leaf, start, end, outcome, times, remarks }) => ({
      name: model.nodes[leaf].name,
      start: place(start),
      end: place(end),
      outcome,
      caption: [times, ...remarks].join(', '),
    })),
  };
  const rows = runs.map(({ leaf, times, remarks }) =>
    row([times, [stepNames(model, [leaf]), remarks.length > 0 ? ` (${remarks.join(', ')})` : '']]),
  );
  const used = parametersOf(model, scenario, schedule);
  const settings = wordSettings(
    model,
    [...schedule.values].filter(([name]) => used.has(name)),
  );
  const values = settings.length > 0 ? [muted(', with '), formula(numberList(settings))] : [];
  const listed = table('Schedule', [], rows);
  return [
    plain(muted(`schedule, ending at ${word(schedule.totalTime)}`), ...values),
    schedule.totalTime.gt(0) ? { kind: 'plot', picture, table: listed } : listed,
  ];
}

/** By their starts, and then as the tree has them. */
function inOrder(model: Model, runs: readonly LeafRun[]): LeafRun[] {
  const ids = inTreeOrder(
    model,
    runs.map(({ leaf }) => leaf),
  );
  const places = new Map(ids.map((id, place) => [id, place]));
  return runs.toSorted((a, b) => compare(a.start, b.start) || places.get(a.leaf)! - places.get(b.leaf)!);
}

/** Those that have a say in the scenario's totals, in whether it can happen, or in a time of the schedule. */
function parametersOf(
  { nodes }: Model,
  { totals, bestRegions }: Scenario,
  { leaves }: Schedule,
): Set<string> {
  const times = leaves
    .map(({ leaf }) => nodes[leaf] as Leaf)
    .flatMap(({ minTime, maxTime }) => [minTime, maxTime]);
  return new Set([
    ...[...totals.values(), ...times].flatMap((amount) => [...(amount?.terms.keys() ?? [])]),
    ...bestRegions.flatMap(({ variables }) => [...variables]),
  ]);
}

/** Where a SEQ, or a contest for a spare, can make a leaf start late. */
function whyLate(model: Model, leaf: NodeId): string {
  const awaited = tiesOf(model).awaited.get(leaf);
  if (awaited) return `after ${namesOf(model, awaited).join(', ')}`;
  return isSharedSpare(model, leaf) ? 'shared spare' : '';
}

/** For each rival of a POR that counts, the leaf at or below it that ends last. */
function beatenLeaves(model: Model, gates: readonly NodeId[], { leaves }: Schedule): Set<NodeId> {
  const lastFirst = leaves.toSorted((a, b) => compare(b.end, a.end));
  return new Set(
    rivalsAmong(model, gates).flatMap((rival) => {
      const below = new Set(postOrder([rival], (id) => runInputs(model.nodes[id])));
      return lastFirst.find(({ leaf }) => below.has(leaf))?.leaf ?? [];
    }),
  );
}
