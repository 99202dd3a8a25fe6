import { postOrder } from '../../common';
import {
  type BooleanCircuit,
  compile,
  type Diagram,
  FIRST_VARIABLE,
  LEAF,
  planOf,
  TRUE,
} from '../../diagrams';
import type { Budget } from '../../model';
import { type Rates, ratesOf } from './lives';
import type { RepairSystem } from './system';

/** Of the output. */
export interface TwoTimeRates {
  /** At the first time: the chance that it is down, and the rate at which it goes down. */
  readonly down: number;
  readonly rate: number;
  /** The density of going down at both times. */
  readonly pairRate: number;
}

const MOST_PAIRS = 30_000;
const DIAGRAM_WORK = 300_000;
/**
 * A law has four numbers for each way to be down or up at the two times. They are its chance, and the slopes of that
 * as failures are added at the first time, at the second, and at both.
 */
const LAW = 16;

/** A static system of independent leaves at two times, by one pass over pairs of nodes of its decision diagram. */
export class TwoTimes {
  private readonly laws: Float64Array;

  private constructor(
    /** Their laws come after those of the four pairs of terminals. */
    readonly leaves: readonly Rates[],
    /** For each further law: the place of its test's law, and those of its four children. */
    private readonly program: Int32Array,
    private readonly budget: Budget,
  ) {
    this.laws = new Float64Array(LAW * (4 + leaves.length + program.length / 5));
    for (let outcome = 0; outcome < 4; outcome++) this.laws[LAW * outcome + 4 * outcome] = 1;
  }

  /** Undefined unless the system has only votes, FDEPs and leaves with two stages, and its diagram is small. */
  static of({ units, outputs }: RepairSystem, budget: Budget): TwoTimes | undefined {
    if (!units.every((unit) => unit.kind === 'vote' || (ratesOf(unit.life) && !unit.rdeps?.length)))
      return undefined;
    // A unit's own failure has the unit's number, and the unit with its triggers comes after all those.
    const inputsOf = (node: number): number[] => {
      const { inputs, forcers, blocked } = units[node % units.length];
      if (node < units.length) return inputs.map((input) => units.length + input);
      return blocked ? [] : [node - units.length, ...forcers.map((trigger) => units.length + trigger)];
    };
    const nodes = postOrder([units.length + outputs[0]], inputsOf);
    const cells = new Map(nodes.map((node, cell) => [node, cell]));
    const leaves: Rates[] = [];
    const leafAt: number[] = [];
    const circuit: BooleanCircuit = {
      root: nodes.length - 1,
      cells: nodes.map((node, cell) => {
        const inputs = inputsOf(node).map((input) => cells.get(input)!);
        if (inputs.length > 0) return { inputs, needs: units.at(node)?.amount ?? 1, hasVariable: false };
        leafAt[cell] = leaves.push(node < units.length ? ratesOf(units[node].life)! : [0, 0]) - 1;
        return LEAF;
      }),
    };
    const diagram = budget.attempt(DIAGRAM_WORK, () => compile(planOf(circuit, 'rewritten', budget), budget));
    const program = diagram && diagram.root > TRUE ? programOf(diagram, leafAt, leaves.length) : undefined;
    return program && new TwoTimes(leaves, program, budget);
  }

  at(first: number, lag: number): TwoTimeRates {
    const { laws, program, leaves } = this;
    this.budget.tick(1 + program.length / 20);
    leaves.forEach((rates, leaf) => laws.set(lawOf(rates, first, lag), LAW * (4 + leaf)));
    let at = LAW * (4 + leaves.length);
    laws.fill(0, at);
    for (let step = 0; step < program.length; step += 5, at += LAW) {
      for (let way = 0; way < 4; way++) {
        const test = LAW * program[step] + 4 * way;
        const child = LAW * program[step + 1 + way];
        const chance = laws[test];
        const byFirst = laws[test + 1];
        const bySecond = laws[test + 2];
        for (let outcome = 0; outcome < LAW; outcome += 4) {
          const from = child + outcome;
          const to = at + outcome;
          laws[to] += chance * laws[from];
          laws[to + 1] += chance * laws[from + 1] + byFirst * laws[from];
          laws[to + 2] += chance * laws[from + 2] + bySecond * laws[from];
          laws[to + 3] +=
            chance * laws[from + 3] +
            byFirst * laws[from + 2] +
            bySecond * laws[from + 1] +
            laws[test + 3] * laws[from];
        }
      }
    }
    const [firstOnly, both] = [at - 8, at - 4];
    return {
      down: laws[firstOnly] + laws[both],
      rate: laws[firstOnly + 1] + laws[both + 1],
      pairRate: Math.max(0, laws[both + 3]),
    };
  }
}

/** In the order up and up, up and down, down and up, down and down. */
function lawOf([failure, repair]: Rates, first: number, lag: number): number[] {
  const total = failure + repair || 1;
  const after = (time: number): number[] => {
    const [kept, mixed] = [failure > 0 ? Math.exp(-total * time) : 1, -Math.expm1(-total * time)];
    const [fell, rose] = [(failure / total) * mixed, (repair / total) * mixed];
    return [rose + kept, fell, rose, fell + kept];
  };
  const [before, between] = [after(first), after(lag)];
  const added = failure * before[0];
  return [0, 1, 2, 3].flatMap((way) => {
    const [wasDown, isDown] = [way >> 1, way & 1];
    const [firstSign, secondSign] = [wasDown ? 1 : -1, isDown ? 1 : -1];
    return [
      before[wasDown] * between[way],
      firstSign * added * between[2 + isDown],
      secondSign * failure * before[wasDown] * between[2 * wasDown],
      firstSign * secondSign * added * between[2] * failure,
    ];
  });
}

/** The pairs of entries that the root with itself leads to, each after those that it needs. */
function programOf(
  { firstNode, tests, lows, highs, levels, root }: Diagram,
  leafAt: readonly number[],
  leaves: number,
): Int32Array | undefined {
  const size = tests.length;
  const places = new Map([0, 1, size, size + 1].map((pair, place) => [pair, place]));
  for (let entry = FIRST_VARIABLE; entry < firstNode; entry++)
    places.set(entry * (size + 1), 4 + leafAt[entry - FIRST_VARIABLE]);
  const partsOf = (pair: number): number[] => {
    const [a, b] = [Math.floor(pair / size), pair % size];
    const first = levels[a] <= levels[b] ? a : b;
    const halves = (node: number): number[] =>
      levels[node] === levels[first] ? [lows[node], highs[node]] : [node, node];
    return [
      tests[first] * (size + 1),
      ...halves(a).flatMap((left) => halves(b).map((right) => left * size + right)),
    ];
  };
  let count = 0;
  const pairs = postOrder([root * (size + 1)], (pair) =>
    ++count > MOST_PAIRS ? [] : partsOf(pair).filter((part) => !places.has(part)),
  );
  if (count > MOST_PAIRS) return undefined;
  pairs.forEach((pair, place) => places.set(pair, 4 + leaves + place));
  return Int32Array.from(pairs.flatMap((pair) => partsOf(pair).map((part) => places.get(part)!)));
}
