// What a change to a model does.
import {
  applyQuestion,
  isStop,
  orRefusal,
  QuestionError,
  type Unmatched,
  unmatchedScenarios,
} from '../../analysis';
import { groupedBy } from '../../common';
import { Constraint, Linear, Polyhedron } from '../../geometry';
import {
  countdown,
  deployedIn,
  goalModels,
  goalsOf,
  type Limits,
  type Model,
  nodeNamed,
  relevantNodes,
  type StopReason,
} from '../../model';
import { type Asked, ownValues } from '../asked';
import { withDefaults } from '../defaults';
import { defaultsIn, type Premises, premisesOf } from '../premises';
import { inTurns } from '../turns';
import { boundInHours } from './conversion';
import { type Edit, editsBetween, renamedLeaves } from './edits';
import { chanceShifts, totalShifts } from './figures';
import { newWayShifts } from './new-ways';
import { riskShifts } from './risks';
import { type AskedVersion, both, type Pair, type Shift, topName, unknown } from './shifts';
import { isWeaker, verdictShifts } from './verdicts';

const DEFAULT_LIMIT = 20;

export interface Comparison {
  /** Each with the top whose scenarios are compared. */
  readonly models: Pair<Model>;
  readonly premises: Pair<Premises>;
  /** `no worse` only where all that is compared is known. */
  readonly outcome: 'worse' | 'unknown' | 'no worse';
  /** Requirements, and then node by node. */
  readonly shifts: readonly Shift[];
  /** Of the new model and of the old one, or why scenarios are refused. */
  readonly gained: Unmatched | Error;
  readonly lost: Unmatched | Error;
  readonly edits: readonly Edit[];
  readonly stopped?: StopReason;
  /** False after a stop or a refusal. */
  readonly complete: boolean;
}

interface ComparisonOptions {
  readonly limit?: number;
  readonly limits?: Limits;
  /** Set where a verdict hangs on the answer, so that no mission time is guessed. */
  readonly isDecisive?: boolean;
}

/** Throws `QuestionError` where a question does not fit its model, or the two ask different things. */
export function askComparison(given: Pair<AskedVersion>, options: ComparisonOptions = {}): Comparison {
  const { limit = DEFAULT_LIMIT, isDecisive } = options;
  const asked = both(given, ({ model, question }) => ({
    model,
    question: { ...checked(model, question), isDecisive },
  }));
  checkAlike(asked);
  const versions = withTops(asked);
  const models = both(versions, ({ model }) => model);
  const nodes = [versions, ...goalsOfBoth(versions)];
  const isTopChosen = given[1].question.top !== undefined;
  const tops = both(models, (model) => (isTopChosen ? model.nodes[model.toplevel].name : topName(model)));
  const edits = editsBetween(...models, tops);
  const renamed = renamedLeaves(models, edits);
  const lists: (Unmatched | Error)[] = [];
  const halves = (limits: Limits): Pair<() => Limits> => {
    const left = countdown(limits);
    return [() => left(1 / 2), () => left()];
  };
  const listing =
    (side: number) =>
    (limits: Limits): Shift[] => {
      const list = orRefusal(() => unmatchedScenarios(versions[side], versions[1 - side], { limit, limits }));
      lists[side] = list;
      const reason = list instanceof Error ? list : list.stopped;
      return reason ? [{ subject: topName(models[1]), aspect: 'scenarios', ...unknown(reason) }] : [];
    };
  const found = inTurns(
    [
      (limits: Limits) => verdictShifts(versions, halves(limits)),
      (limits: Limits) => riskShifts(versions, halves(limits)),
      ...nodes.flatMap((node) => [
        (limits: Limits) => totalShifts(node, limits),
        (limits: Limits) => chanceShifts(node, halves(limits)),
      ]),
      listing(1),
      listing(0),
      ...nodes.map(
        (node) => (limits: Limits) =>
          newWayShifts(node, renamed, limits, node === versions ? lists[1] : undefined),
      ),
    ],
    options.limits,
    (task, limits) => task(limits),
    (shifts) => shifts.some(({ reason }) => reason === 'time'),
  );
  const [lost, gained] = lists;
  const ways = found.splice(-nodes.length);
  const [figures, listings] = [found.slice(0, -2), found.slice(-2)];
  const shifts = bySubject(
    withNewWays([...replacedTop(models), ...weakerAttacker(versions), ...figures.flat()], ways.flat()),
  );
  const all = [...shifts, ...listings.flat()];
  const has = (trend: Shift['trend']): boolean => all.some((shift) => shift.trend === trend);
  const stopped = all.map(({ reason }) => reason).find(isStop);
  return {
    models,
    premises: both(versions, premisesIn),
    outcome: has('worse') ? 'worse' : has('unknown') ? 'unknown' : 'no worse',
    ...{ shifts, gained, lost, edits, stopped },
    complete: !stopped && !all.some(({ reason }) => reason instanceof Error),
  };
}

/** A slip in a question is an error, where a refusal only makes a figure unknown. */
export function checked(model: Model, asked: Asked): Asked {
  const question = withDefaults(model, asked);
  const applied = orRefusal(() => applyQuestion({ ...model, refusals: [] }, question));
  if (applied instanceof QuestionError) throw applied;
  return question;
}

/** A bare number is read in each model's own unit of time. */
function checkAlike(versions: Pair<AskedVersion>): void {
  const [before, after] = both(versions, ({ model, question }) => {
    const set = [...ownValues(question)].map(([name, value]) =>
      Constraint.of(Linear.variable(name), '=', Linear.of(value)),
    );
    return [...set, ...(question.where ?? [])].map((bound) => boundInHours(model, bound).key).join();
  });
  if (before !== after)
    throw new QuestionError(
      'The two models count time in different units, so give each time and rate its unit, as in `5h`.',
    );
}

function rootedAtName({ model, question }: AskedVersion, name: string): AskedVersion {
  return { model: goalModels(model, [nodeNamed(model, name)!])[0], question };
}

function goalNames(model: Model): string[] {
  return goalsOf(model).map((id) => model.nodes[id].name);
}

/** With no `toplevel` the first goal is the top, and another order of the goals is no change. */
function withTops(versions: Pair<AskedVersion>): Pair<AskedVersion> {
  const [was, is] = both(versions, ({ model }) => topName(model));
  const [old, now] = both(versions, ({ model }) => goalNames(model));
  const isReordered = was !== is && was === old[0] && is === now[0] && now.includes(was);
  return isReordered ? [versions[0], rootedAtName(versions[1], was)] : versions;
}

/** The nodes that both have, and that either takes for a goal. */
function goalsOfBoth(versions: Pair<AskedVersion>): Pair<AskedVersion>[] {
  const models = versions.map(({ model }) => model).reverse();
  return [...new Set(models.flatMap(goalNames))]
    .filter((name) => models.every((model) => nodeNamed(model, name) !== undefined))
    .filter((name) => models.some((model) => topName(model) !== name))
    .map((name) => both(versions, (version) => rootedAtName(version, name)));
}

/** A top may get a new name, or a new gate above it. Any other top answers another question. */
function replacedTop([before, after]: Pair<Model>): Shift[] {
  const kept = nodeNamed(after, topName(before));
  const isReplaced =
    kept === undefined
      ? nodeNamed(before, topName(after)) !== undefined
      : !relevantNodes(after).includes(kept);
  return isReplaced ? [{ subject: topName(before), aspect: 'scenarios', trend: 'worse', reason: 'top' }] : [];
}

/** Each version has its own bounds for the attacker that the question names. Tighter ones would hide attacks. */
function weakerAttacker(versions: Pair<AskedVersion>): Shift[] {
  const [models, names] = [
    both(versions, ({ model }) => model),
    both(versions, ({ question }) => question.attacker),
  ];
  return isWeaker(models, names)
    ? [{ subject: topName(models[1]), aspect: 'scenarios', trend: 'worse', reason: 'attacker' }]
    : [];
}

/** A new way, or a doubt about one, is told only where nothing else about its node says as much. */
function withNewWays(shifts: readonly Shift[], ways: readonly Shift[]): Shift[] {
  const isTold = ({ subject, trend }: Shift): boolean =>
    shifts.some(
      (each) =>
        each.subject === subject && each.aspect !== 'verdict' && ['worse', trend].includes(each.trend),
    );
  return [...shifts, ...ways.filter((way) => !isTold(way))];
}

function bySubject(shifts: readonly Shift[]): Shift[] {
  return groupedBy(shifts, ({ subject, aspect }) => `${aspect === 'verdict'} ${subject}`).flat();
}

function premisesIn({ model, question }: AskedVersion): Premises {
  // With no defense named, this makes no search for the undefended attack.
  const premises = premisesOf(
    model,
    { ...question, deploy: [] },
    { assumptions: Polyhedron.universe },
    'attacks',
  );
  return {
    ...premises,
    hasOtherGoals: false,
    deployed: deployedIn(model, question.deploy),
    defaults: defaultsIn(model, question, true),
  };
}
