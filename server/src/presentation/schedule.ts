import { numberList, postOrder } from '../common';
import { compare, type Rational } from '../geometry';
import {
  isSharedSpare,
  measuredBy,
  type Model,
  namesOf,
  type NodeId,
  rivalsAmong,
  runInputs,
  tiesOf,
  TIME,
} from '../model';
import type { Scenario, Schedule } from '../questions';
import { type Block, formula, muted, plain, row, table } from './blocks';
import { stepNames } from './names';
import { axisOf, wordSettings } from './numbers';
import type { TimelinePicture } from './pictures';

const OUTCOMES = { success: '', forced: 'forced', failure: 'fails', uncounted: 'not counted' } as const;

/** One run of a scenario. With no times, all that it adds is which leaves fail on the way. */
export function presentSchedule(
  model: Model,
  { steps, forced, gates }: Scenario,
  schedule: Schedule,
): Block[] {
  if (!measuredBy(model).time) {
    const failed = schedule.leaves.filter(({ outcome }) => outcome === 'failure').map(({ leaf }) => leaf);
    return failed.length > 0 ? [plain(muted('failed'), ' ', stepNames(model, failed))] : [];
  }
  const { unit, place } = axisOf(model, TIME, [schedule.totalTime]);
  const word = (time: Rational): string => (time.equals(0) ? '0' : place(time).text);
  const counts = new Set([...steps, ...forced]);
  const beaten = beatenLeaves(model, gates, schedule);
  const runs = schedule.leaves.map(({ leaf, start, end, outcome: ending }) => {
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
  const settings = wordSettings(model, schedule.values);
  const values = settings.length > 0 ? [muted(', with '), formula(numberList(settings))] : [];
  const listed = table('Schedule', [], rows);
  return [
    plain(muted(`schedule, ending at ${word(schedule.totalTime)}`), ...values),
    schedule.totalTime.gt(0) ? { kind: 'plot', picture, table: listed } : listed,
  ];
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
