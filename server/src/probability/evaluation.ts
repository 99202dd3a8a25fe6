import { remembered } from '../common';
import { type NodeId, type StopReason, untilStopped } from '../model';
import { type Bracket, exactly, figureOf, NEVER, SURELY, through, type Track, UNKNOWN } from './chance';
import type { Dormancy } from './dormancy';
import { type Region, type Setting, systemOf } from './dynamic/system';
import { type Round, sharedAmong, tryHarder } from './effort';
import { succeededBy } from './laws';
import type { Piece, Plan } from './plan';
import type { Library, Outcome, Solved } from './solvers';
import type { Circuit, Inputs } from './static/circuit';
import { atLeast } from './static/votes';
import type { Time } from './types';

/** A circuit whose clusters can stand in more ways than this is solved as one dynamic whole. */
const MOST_CASES = 70_000;

/** The brackets of a module and of those within it, at one time. */
export interface Pass {
  readonly brackets: ReadonlyMap<NodeId, Bracket>;
  /** For each circuit that was solved on its diagram, what that was given. */
  readonly inputs: ReadonlyMap<NodeId, (track: Track) => Inputs>;
  /** The dynamic modules that were solved exactly or with bounds, and those that were simulated. */
  readonly solved: ReadonlySet<Solved>;
  readonly simulated: ReadonlySet<Solved>;
  readonly stopped?: StopReason;
}

/** A plan with the numbers of one variant of the model. */
export class Evaluation {
  private readonly wholes = new Map<NodeId | Region['members'], Solved>();
  /** How many dynamic modules could have used more effort in the last pass. */
  private unfinished = 0;

  constructor(
    readonly plan: Plan,
    private readonly dormancy: Dormancy,
    private readonly setting: Setting,
    readonly library: Library,
  ) {}

  /** With as much effort as the module's figure needs. After a stop, it is the last pass that was finished. */
  settle(module: NodeId, time: Time): Pass {
    let kept: Pass | undefined;
    tryHarder((round) => {
      let pass = this.pass(module, time, round);
      if (pass.simulated.size > 1)
        pass = this.pass(module, time, { ...round, estimates: pass.simulated.size });
      kept = pass.stopped && kept ? { ...kept, stopped: pass.stopped } : pass;
      const bracket = pass.brackets.get(module)!;
      return pass.stopped ? undefined : { ...figureOf(bracket), improvable: bracket.improvable };
    });
    return kept!;
  }

  /** A module that a limit interrupts is unknown, and the gates above it still narrow that down. */
  pass(module: NodeId, time: Time, asked: Round): Pass {
    const round = sharedAmong(this.unfinished, asked);
    const unfinished = new Set<Solved>();
    const brackets = new Map<NodeId, Bracket>();
    const inputs = new Map<NodeId, (track: Track) => Inputs>();
    const [solved, simulated] = [new Set<Solved>(), new Set<Solved>()];
    const { budget } = this.library.context;
    const asWhole = (id: NodeId): Bracket => {
      const whole = this.wholeOf(id);
      const bounds = whole.exact?.at(time, round);
      const suffices = bounds && (!round.mayEstimate || figureOf(bounds).complete);
      const estimate = suffices ? bounds : whole.simulation.at(time, round);
      const bracket = bounds && widthOf(bounds) <= widthOf(estimate) ? bounds : estimate;
      (bracket === bounds ? solved : simulated).add(whole);
      if (bracket.improvable) unfinished.add(whole);
      return bracket;
    };
    const solve = (id: NodeId, piece: Piece): Bracket => {
      const children = piece.children.map((child) => brackets.get(child)!);
      switch (piece.kind) {
        case 'leaf':
          return exactly(
            this.setting.isBlocked(piece.leaf) ? NEVER : succeededBy(this.setting.lawOf(piece.leaf), time),
          );
        case 'coin':
          return exactly(piece.chance);
        case 'open':
          return exactly(this.setting.isBlocked(piece.node) ? NEVER : SURELY);
        case 'vote':
          return through(children, (track) =>
            atLeast(
              piece.needs,
              children.map((child) => child[track]),
              budget,
            ),
          );
        case 'dynamic':
          return asWhole(id);
        case 'circuit': {
          const outcomes = this.outcomesOf(piece.circuit, time);
          if (!outcomes || !piece.circuit.diagram()) return asWhole(id);
          const given = (track: Track): Inputs => ({
            children: children.map((child) => child[track]),
            outcomes,
          });
          const bracket = through(children, (track) => piece.circuit.ofRoot(given(track)));
          inputs.set(id, given);
          return bracket;
        }
      }
    };
    let stopped: StopReason | undefined;
    const modules = this.plan.modulesIn(module);
    const solveRest = (): void => {
      while (brackets.size < modules.length) {
        const id = modules[brackets.size];
        brackets.set(id, solve(id, this.plan.pieceOf(id)));
      }
    };
    for (let reason; (reason = untilStopped(budget, solveRest)); stopped = reason)
      brackets.set(modules[brackets.size], UNKNOWN);
    this.unfinished = unfinished.size;
    return { brackets, inputs, solved, simulated, stopped };
  }

  /** A module as one dynamic system. */
  wholeOf(module: NodeId): Solved {
    return remembered(this.wholes, module, () => this.solvedOf(this.plan.regionOf(module)));
  }

  private outcomesOf({ clusters }: Circuit, time: Time): (readonly Outcome[])[] | undefined {
    const all: (readonly Outcome[])[] = [];
    let cases = 1;
    for (const cluster of clusters) {
      const solved = remembered(this.wholes, cluster.members, () =>
        this.solvedOf({ ...cluster, elements: this.plan.elements }),
      );
      const outcomes = solved.exact?.jointly?.(time);
      if (!outcomes || (cases *= outcomes.length) > MOST_CASES) return undefined;
      all.push(outcomes);
    }
    return all;
  }

  private solvedOf(region: Region): Solved {
    return this.library.of(systemOf(region, this.plan.network, this.dormancy, this.setting));
  }
}

function widthOf({ low, high }: Bracket): number {
  return high.yes - low.yes;
}
