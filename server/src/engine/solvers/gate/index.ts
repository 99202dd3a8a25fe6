import { combinations, NONE } from '../../../common';
import { type Gate, type GateType, hasType, type NodeId, successesNeeded } from '../../../model';
import { madeFrom, precisionFor } from '../../candidates/builder';
import type { Demand } from '../../candidates/query';
import { mergedSuccesses, type Success, sumOfTotals, totalsKey } from '../../success';
import { type Algebra, timeAlgebra } from '../../times/algebra';
import { NEVER, type Precision, readsLatest, type TimeSet } from '../../times/span';
import type { Assignment, CandidatesJob, Endings, Site, Solver, Steps, TimesAsk, TimesJob } from '../solver';
import { gateFailure } from './failure';
import { canOvertake, deadlinesOf, firstOf, type InputEndings, raceDemand, racePrecision } from './races';
import { GateSchedules, type Turn } from './schedules';
import { gateSuccess, inputDemand, inputPrecision, isParallel, needsFailures } from './success';

const TYPES: readonly GateType[] = ['and', 'or', 'vot', 'fdep', 'sand', 'spare', 'sor', 'xor', 'pand', 'por'];

/** One gate over independent modules. Their times are sets relative to their starts, which the gate combines. */
export class GateSolver implements Solver {
  private readonly gate: Gate;
  private readonly inputs: readonly NodeId[];
  /** The places of the inputs that may be unable to fail. */
  private readonly unaided: readonly number[];
  /** Those of them that can overtake the inputs that count. */
  private readonly rivals: readonly number[];

  static fits({ structure }: Site, id: NodeId): boolean {
    return hasType(structure.model.nodes[id], ...TYPES) && structure.isPlain(id);
  }

  constructor(
    private readonly site: Site,
    private readonly id: NodeId,
  ) {
    this.gate = site.structure.model.nodes[id] as Gate;
    this.inputs = site.structure.childrenOf(id);
    const { unaided } = site.structure;
    this.unaided =
      unaided.size === 0 ? NONE : [...this.inputs.keys()].filter((place) => unaided.has(this.inputs[place]));
    this.rivals = this.unaided.filter((place) => canOvertake(this.gate, place));
  }

  times({ outcome, precision }: TimesAsk): TimesJob {
    const { gate, inputs } = this;
    if (outcome === 'failure') return this.failureTimes(precision);
    // The earliest success of an OR or a VOT is one that nothing overtakes.
    const isRaced = this.rivals.length > 0 && (gate.type === 'por' || readsLatest(precision));
    const read = (place: number): Precision => {
      if (!isRaced) return inputPrecision(gate, place, precision);
      if (gate.type !== 'por' || place === 0) return racePrecision(precision);
      return this.site.structure.unaided.has(inputs[place]) ? 'latest' : 'none';
    };
    const failing = isRaced ? this.rivals : this.needsFailures(precision) ? [...inputs.keys()] : NONE;
    return {
      asks: this.asks(read, failing),
      finish: (answers, { timing }) => {
        const endings = this.endingsIn(answers, failing);
        const algebraOf = (read: Precision): Algebra<TimeSet> => timeAlgebra(timing, read);
        return this.success(answers.slice(0, inputs.length), endings, algebraOf, precision, isRaced);
      },
    };
  }

  candidates(demand: Demand): CandidatesJob {
    const { gate, id } = this;
    const isRaced = this.rivals.length > 0;
    const foldsInputs = demand.precision === 'deadline' && isParallel(gate) && !isRaced;
    return {
      asks: this.inputs.map((input, place) => ({
        id: input,
        demand:
          isRaced && !(gate.type === 'por' && place > 0)
            ? raceDemand(demand)
            : inputDemand(gate, place, demand),
      })),
      finish: (answers, builder, { endings }) => {
        const groups = this.success(
          answers.map((input) => input.groups),
          this.ofInputs(endings),
          (precision) => builder.algebra(precision),
          foldsInputs ? 'none' : precisionFor(demand),
        );
        const needsFolding = demand.precision === 'deadline' && !foldsInputs;
        return madeFrom(
          answers,
          builder.withWeightsOf(id, needsFolding ? builder.fitted(groups, demand) : groups, demand),
        );
      },
    };
  }

  successes({ children }: Steps, endings: Endings): Success[] {
    const { gate, id } = this;
    const { structure, timing } = this.site;
    if (children.size !== successesNeeded(gate)) return [];
    const counting = [...children.keys()];
    // For a parallel gate that nothing overtakes, the places of the inputs do not matter, and are not looked up.
    const isPlaceless = isParallel(gate) && this.rivals.length === 0;
    const places = isPlaceless ? undefined : new Map(counting.map((child, index) => [child, index]));
    const successes = Array.from(combinations([...children.values()]), (chosen): Success => {
      const times = places
        ? this.inputs.map((input) => chosen[places.get(input) ?? -1]?.times ?? NEVER)
        : chosen.map((input) => input.times);
      return {
        totals: this.totalsWith(chosen),
        times: this.success(times, this.ofInputs(endings), (read) => timeAlgebra(timing, read), 'all'),
        counted: [id, structure.forcedBy(id), chosen.map(({ counted }) => counted)],
      };
    });
    return mergedSuccesses(successes, timing);
  }

  unfold({ goal, start, duration }: Assignment, steps: Steps | undefined, endings: Endings): Assignment[] {
    const { gate, inputs } = this;
    const any = this.ofInputs(endings);
    const { structure, timing } = this.site;
    const isUnaided = (place: number): boolean => structure.unaided.has(inputs[place]);
    const recipes = (counting?: ReadonlyMap<NodeId, Success>): GateSchedules => {
      const timesOf: InputEndings = (place, outcome) =>
        counting && outcome === 'success'
          ? (counting.get(inputs[place])?.times ?? NEVER)
          : any(place, outcome);
      return new GateSchedules(gate, inputs.length, { wanted: timesOf, any, isUnaided }, duration, timing);
    };
    const assigned = (turns: readonly Turn[], counting?: ReadonlyMap<NodeId, Success>): Assignment[] =>
      turns.map((turn) => ({
        id: inputs[turn.place],
        goal: counting?.get(inputs[turn.place]) ?? turn.outcome,
        start: start.add(turn.start),
        duration: turn.duration,
      }));
    // A blocked gate also fails where it would have succeeded.
    if (typeof goal === 'string')
      return assigned(((goal === 'failure' && recipes().failure()) || recipes().success())!);

    const children = [...steps!.children.keys()];
    for (const chosen of combinations([...steps!.children.values()])) {
      if (totalsKey(this.totalsWith(chosen)) !== totalsKey(goal.totals)) continue;
      const counting = new Map(children.map((child, index) => [child, chosen[index]]));
      const turns = recipes(counting).success();
      if (turns) return assigned(turns, counting);
    }
    throw new Error(`No run of "${gate.name}" has a time that its scenario has.`);
  }

  /** For the success of each input, and then for the failure of those at the `failing` places. */
  private asks(precision: (place: number) => Precision, failing: readonly number[]): TimesAsk[] {
    const asks = this.inputs.map((id, place): TimesAsk => ({
      id,
      outcome: 'success',
      precision: precision(place),
    }));
    for (const place of failing) asks.push({ id: this.inputs[place], outcome: 'failure', precision: 'all' });
    return asks;
  }

  /** From the answers to those asks. */
  private endingsIn(answers: readonly TimeSet[], failing: readonly number[]): InputEndings {
    const failures = new Map(failing.map((place, index) => [place, answers[this.inputs.length + index]]));
    return (place, outcome) => (outcome === 'success' ? answers[place] : failures.get(place)!);
  }

  /** How it succeeds, from the ways of its inputs. `endings` are those of any of their scenarios. */
  private success<Ways>(
    inputs: readonly Ways[],
    endings: InputEndings,
    algebraOf: (precision: Precision) => Algebra<Ways>,
    precision: Precision,
    isRaced = this.rivals.length > 0,
  ): Ways {
    const { gate } = this;
    const algebra = algebraOf(precision);
    if (!isRaced) {
      const failure = this.needsFailures(precision)
        ? (place: number) => endings(place, 'failure')
        : undefined;
      return gateSuccess(gate, inputs, failure, algebra);
    }
    const winners = gate.type === 'por' ? inputs.slice(0, 1) : inputs;
    const deadlines = deadlinesOf(this.rivals, endings, algebra.timing);
    const exact = algebraOf(racePrecision(precision));
    return algebra.any(firstOf(successesNeeded(gate), winners, deadlines, exact, precision));
  }

  private needsFailures(precision: Precision): boolean {
    return needsFailures(this.gate, precision, this.unaided.length === 0);
  }

  private failureTimes(precision: Precision): TimesJob {
    const { gate, inputs } = this;
    const places = [...inputs.keys()];
    const timesSuccesses = gate.blocked || hasType(gate, 'sand', 'spare', 'pand', 'por', 'xor');
    return {
      asks: this.asks(() => (timesSuccesses ? 'all' : 'none'), places),
      finish: (answers, { timing }) => {
        const [successes, endings] = [answers.slice(0, inputs.length), this.endingsIn(answers, places)];
        const own = gateFailure(
          gate,
          successes.map((success, place) => ({ success, failure: endings(place, 'failure') })),
          () => deadlinesOf(gate.type === 'por' ? this.rivals : this.unaided, endings, timing),
          timing,
        );
        const blocked = gate.blocked
          ? this.success(successes, endings, (read) => timeAlgebra(timing, read), 'all')
          : NEVER;
        return timing.relaxed(timing.union([own, blocked]), precision);
      },
    };
  }

  private ofInputs(endings: Endings): InputEndings {
    return (place, outcome) => endings({ id: this.inputs[place], outcome, precision: 'all' });
  }

  private totalsWith(inputs: readonly Success[]): Success['totals'] {
    const { structure } = this.site;
    const totals = inputs.map((input) => input.totals);
    return sumOfTotals(structure.hasWeight(this.id) ? [...totals, structure.weightsOf(this.id)] : totals);
  }
}
