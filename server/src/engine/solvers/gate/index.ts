import { combinations } from '../../../common';
import { type Gate, type GateType, hasType, type NodeId, successesNeeded } from '../../../model';
import { madeFrom, precisionFor } from '../../candidates/builder';
import type { Demand } from '../../candidates/query';
import { mergedSuccesses, type Success, sumOfTotals, totalsKey } from '../../success';
import { type Outcome, timeAlgebra } from '../../times/algebra';
import { NEVER, type Precision, type TimeSet } from '../../times/span';
import type { Assignment, CandidatesJob, Endings, Site, Solver, Steps, TimesAsk, TimesJob } from '../solver';
import { gateFailure } from './failure';
import { GateSchedules, type Turn } from './schedules';
import { gateSuccess, inputDemand, inputPrecision, isParallel, needsFailures } from './success';

const TYPES: readonly GateType[] = ['and', 'or', 'vot', 'fdep', 'sand', 'spare', 'sor', 'xor', 'pand', 'por'];

/** One gate over independent modules. Their times are sets relative to their starts, which the gate combines. */
export class GateSolver implements Solver {
  private readonly gate: Gate;
  private readonly inputs: readonly NodeId[];

  static fits({ structure }: Site, id: NodeId): boolean {
    return hasType(structure.model.nodes[id], ...TYPES) && structure.isPlain(id);
  }

  constructor(
    private readonly site: Site,
    private readonly id: NodeId,
  ) {
    this.gate = site.structure.model.nodes[id] as Gate;
    this.inputs = site.structure.childrenOf(id);
  }

  times({ outcome, precision }: TimesAsk): TimesJob {
    const { gate, inputs } = this;
    if (outcome === 'failure') return this.failureTimes(precision);
    return {
      asks: this.asks((place) => inputPrecision(gate, place, precision), needsFailures(gate, precision)),
      finish: (answers, { timing }) =>
        gateSuccess(
          gate,
          answers.slice(0, inputs.length),
          (place) => answers[inputs.length + place],
          timeAlgebra(timing, precision),
        ),
    };
  }

  candidates(demand: Demand): CandidatesJob {
    const { gate, id } = this;
    const foldsInputs = demand.precision === 'deadline' && isParallel(gate);
    return {
      asks: this.inputs.map((input, place) => ({ id: input, demand: inputDemand(gate, place, demand) })),
      finish: (answers, builder, { endings }) => {
        const groups = gateSuccess(
          gate,
          answers.map((input) => input.groups),
          (place) => this.failureOf(place, endings),
          builder.algebra(foldsInputs ? 'none' : precisionFor(demand)),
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
    // For a parallel gate the order of the inputs does not matter, so their places need not be looked up.
    const places = isParallel(gate) ? undefined : new Map(counting.map((child, index) => [child, index]));
    const successes = Array.from(combinations([...children.values()]), (chosen): Success => {
      const times = places
        ? this.inputs.map((input) => chosen[places.get(input) ?? -1]?.times ?? NEVER)
        : chosen.map((input) => input.times);
      return {
        totals: this.totalsWith(chosen),
        times: gateSuccess(
          gate,
          times,
          (place) => this.failureOf(place, endings),
          timeAlgebra(timing, 'all'),
        ),
        counted: [id, structure.forcedBy(id), chosen.map(({ counted }) => counted)],
      };
    });
    return mergedSuccesses(successes, timing);
  }

  unfold({ goal, start, duration }: Assignment, steps: Steps | undefined, endings: Endings): Assignment[] {
    const { gate, inputs } = this;
    const recipes = (counting?: ReadonlyMap<NodeId, Success>): GateSchedules => {
      const timesOf = (place: number, outcome: Outcome): TimeSet =>
        counting && outcome === 'success'
          ? (counting.get(inputs[place])?.times ?? NEVER)
          : endings({ id: inputs[place], outcome, precision: 'all' });
      return new GateSchedules(gate, inputs.length, timesOf, duration, this.site.timing);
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

  /** For the success of each input, and then for the failure of each. */
  private asks(precision: (place: number) => Precision, failures: boolean): TimesAsk[] {
    const asks = this.inputs.map((id, place): TimesAsk => ({
      id,
      outcome: 'success',
      precision: precision(place),
    }));
    if (failures) for (const id of this.inputs) asks.push({ id, outcome: 'failure', precision: 'all' });
    return asks;
  }

  private failureTimes(precision: Precision): TimesJob {
    const { gate, inputs } = this;
    const timesSuccesses = gate.blocked || hasType(gate, 'sand', 'spare', 'pand', 'por', 'xor');
    return {
      asks: this.asks(() => (timesSuccesses ? 'all' : 'none'), true),
      finish: (answers, { timing }) => {
        const [successes, failures] = [answers.slice(0, inputs.length), answers.slice(inputs.length)];
        const own = gateFailure(
          gate,
          successes.map((success, place) => ({ success, failure: failures[place] })),
          timing,
        );
        const blocked = gate.blocked
          ? gateSuccess(gate, successes, (place) => failures[place], timeAlgebra(timing, 'all'))
          : NEVER;
        return timing.relaxed(timing.union([own, blocked]), precision);
      },
    };
  }

  private failureOf(place: number, endings: Endings): TimeSet {
    return endings({ id: this.inputs[place], outcome: 'failure', precision: 'all' });
  }

  private totalsWith(inputs: readonly Success[]): Success['totals'] {
    const { structure } = this.site;
    const totals = inputs.map((input) => input.totals);
    return sumOfTotals(structure.hasWeight(this.id) ? [...totals, structure.weightsOf(this.id)] : totals);
  }
}
