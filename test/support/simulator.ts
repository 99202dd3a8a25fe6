import { commonDenominator, Linear, type Point, type Rational, rational } from '../../server/src/geometry';
import type { Schedule } from '../../server/src/analysis/answers';
import { type Model, type NodeId, weightNames, type Weights } from '../../server/src/model';
import { Rules } from './simulator-rules';
import { hasEnded, hasSucceeded, search, type World } from './simulator-world';

/** The runs with the same steps and totals. Ids and times ascend. */
interface SimulatedScenario {
  steps: NodeId[];
  forced: NodeId[];
  gates: NodeId[];
  /** One for each of `Model.weights`. Weight parameters stay in them. */
  totals: Weights;
  times: number[];
}

interface Simulation {
  /** Redundant ones included. */
  scenarios: SimulatedScenario[];
  /** The last time tried. */
  horizon: number;
}

interface SimulationOptions {
  /** The timing parameters. They must make every time whole. */
  values?: Point;
  /** By default late enough for every scenario to have a time. */
  horizon?: number;
  /** Taken as the top, with all dependencies and constraints of the file. */
  root?: NodeId;
}

/** Tries every run in whole time units. Five or six leaves are about its limit. */
export function simulate(model: Model, options: SimulationOptions = {}): Simulation {
  const { values = new Map(), root = model.top } = options;
  const leaves = durations(model, values, 1n);
  const longest = leaves.reduce((sum, { min, max }) => sum + (max === Infinity ? min : max), 0);
  const horizon = options.horizon ?? longest + 1;
  const rules = new Rules(model, root);
  const scenarios = new Map<string, SimulatedScenario>();

  const record = (world: World) => {
    const { steps, forced, gates } = rules.counted(world);
    const totals = totalsOf(model, [...steps, ...gates], forced);
    const key = scenarioKey({ steps, totals });
    const known = scenarios.get(key);
    scenarios.set(key, {
      steps,
      totals,
      forced: union(forced, known?.forced),
      gates: union(gates, known?.gates),
      times: union([world.time], known?.times),
    });
  };

  search(rules.first(), (world) => {
    if (hasSucceeded(world.nodes[root])) record(world);
    if (hasEnded(world.nodes[root])) return [];
    const next = rules.reactions(world);
    let mayWait = next.length === 0 && world.time < horizon;
    for (const { id, min, max, onlyForced, isSure } of leaves) {
      const { status, since } = world.nodes[id];
      if (status !== 'running') continue;
      const triggers = rules.fired(world, id);
      for (const trigger of triggers) next.push(rules.force(world, id, trigger));
      if (world.time - since >= min && world.time - since <= max) {
        if (!onlyForced) next.push(rules.endLeaf(world, id, 'success'));
        if (!isSure) next.push(rules.endLeaf(world, id, 'failure'));
      }
      if (triggers.length > 0 || (world.time - since >= max && (isSure || !rules.isDependent(id))))
        mayWait = false;
    }
    return mayWait ? [...next, { ...world, time: world.time + 1 }] : next;
  });
  return { scenarios: [...scenarios.values()], horizon };
}

/** Equal for the same steps and totals. */
export function scenarioKey({ steps, totals }: { steps: readonly NodeId[]; totals: Weights }): string {
  return `${steps.join()} | ${[...totals]
    .map(([weight, total]) => `${weight}=${total.key}`)
    .sort()
    .join(' ')}`;
}

/**
 * Throws unless the schedule is a legal run in which the top succeeds at `totalTime` and exactly `steps` count.
 * A leaf that is not listed ends at its `maxtime`, in failure if it can. A dependent may then wait, and be forced.
 * A leaf that a SEQ never lets start must not be listed.
 */
export function replay(model: Model, schedule: Schedule, steps: readonly NodeId[]): true {
  const { values, totalTime } = schedule;
  const bounds = model.nodes.flatMap((node) =>
    node.kind === 'leaf' ? [node.minTime, node.maxTime ?? Linear.zero] : [],
  );
  const scale = commonDenominator([
    totalTime,
    ...schedule.leaves.flatMap(({ start, end }) => [start, end]),
    ...bounds.map((bound) => bound.at(values)),
  ]);
  const plans = new Map(
    schedule.leaves.map(({ leaf, start, end, outcome }) => [
      leaf,
      { start: whole(start, scale), end: whole(end, scale), outcome },
    ]),
  );
  if (plans.size < schedule.leaves.length) throw new Error('The schedule lists a leaf twice.');
  const finish = whole(totalTime, scale);
  const last = [...plans.values()].reduce((latest, { end }) => Math.max(latest, end), finish);
  const leaves = durations(model, values, scale);
  const rules = new Rules(model, model.top);
  const isGoal = (world: World) =>
    hasSucceeded(world.nodes[model.top]) && rules.counted(world).steps.join() === union(steps).join();

  const found = search(rules.first(), (world) => {
    const over = hasEnded(world.nodes[model.top]);
    if (over ? world.time < finish || !isGoal(world) : world.time > finish) return [];
    if (over && [...plans.keys()].every((leaf) => hasEnded(world.nodes[leaf]))) return true;
    const next = rules.reactions(world);
    let wake = next.length > 0 ? world.time : Infinity;
    for (const { id, min, max, onlyForced, isSure } of leaves) {
      const { status, since } = world.nodes[id];
      const plan = plans.get(id);
      const unstarted = status === 'idle' || status === 'held';
      if (plan && (status === 'skipped' || (unstarted && plan.start < world.time))) return [];
      if (status !== 'running') continue;
      const { start, end, outcome } = plan ?? {
        start: since,
        end: since + max,
        outcome: isSure ? 'success' : 'failure',
      };
      const mayOutlast = !isSure && rules.isDependent(id) && (!plan || outcome !== 'success');
      if (start !== since || (end < world.time && (plan || !mayOutlast))) return [];
      const triggers = rules.fired(world, id);
      const endings = triggers.map((trigger) => rules.force(world, id, trigger));
      if (
        end === world.time &&
        outcome !== 'forced' &&
        end - since >= min &&
        end - since <= max &&
        !(onlyForced && outcome === 'success')
      )
        endings.push(rules.endLeaf(world, id, isSure ? 'success' : outcome));
      next.push(
        ...endings.filter(({ nodes }) => !plan || (end === world.time && nodes[id].status === outcome)),
      );
      const own = plan || !mayOutlast || end > world.time ? end : Infinity;
      wake = Math.min(
        wake,
        own,
        mayOutlast ? Infinity : since + max,
        triggers.length > 0 ? world.time : Infinity,
      );
    }
    return wake > world.time && wake <= last ? [...next, { ...world, time: wake }] : next;
  });
  if (found) return true;
  const runs = schedule.leaves.map(
    ({ leaf, start, end, outcome }) =>
      `${model.nodes[leaf].name} ${start.toFraction()}..${end.toFraction()} ${outcome}`,
  );
  const goal = `counts ${steps.map((id) => model.nodes[id].name).join(', ')}`;
  throw new Error(`No legal run that ${goal} at ${totalTime.toFraction()} has: ${runs.join('; ')}`);
}

function durations(model: Model, values: Point, scale: bigint) {
  const valueOf = (time: Linear) => {
    const value = time.substitute(values);
    if (!value.isConstant) throw new Error(`No value is given for ${[...value.terms.keys()].join(', ')}.`);
    return whole(value.constant, scale);
  };
  return model.nodes.flatMap((node, id) => {
    if (node.kind !== 'leaf') return [];
    const [min, max] = [valueOf(node.minTime), node.maxTime ? valueOf(node.maxTime) : Infinity];
    // Only a leaf that cannot affect the top has such values. It must not hold time back.
    if (min < 0 || min > max) return [];
    // A MUTEX still turns the success of such a leaf into a failure.
    const isSure = node.neverFails === true && !node.onlyForced && !node.blocked;
    return [{ id, min, max, onlyForced: node.onlyForced, isSure }];
  });
}

function whole(time: Rational, scale: bigint): number {
  const scaled = time.mul(rational(scale));
  if (scaled.d !== 1n) throw new Error(`The time ${time.toFraction()} is not whole.`);
  return Number(scaled.s * scaled.n);
}

function totalsOf(model: Model, paid: NodeId[], forced: NodeId[]): Weights {
  const total = (weight: string) =>
    Linear.sum(
      (weight === 'cost' ? paid : [...paid, ...forced]).map(
        (id) => model.nodes[id].weights.get(weight) ?? Linear.zero,
      ),
    );
  return new Map(weightNames(model).map((weight) => [weight, total(weight)]));
}

function union(some: readonly number[], others: readonly number[] = []): number[] {
  return [...new Set([...some, ...others])].sort((a, b) => a - b);
}
