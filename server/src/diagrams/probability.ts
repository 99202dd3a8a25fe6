import { postOrder } from '../common';
import type { Budget } from '../model';
import type { BooleanCircuit } from './circuit';
import { compile } from './compile';
import { type Diagram, FIRST_VARIABLE } from './diagram';
import { planOf } from './plan';
import { FALSE, TRUE } from './store';

/** The probabilities of the independent variables, by cell. A cell that has no variable may have any number. */
export interface VariableChances {
  readonly holds: ArrayLike<number>;
  /** One minus each of those, which a subtraction would not give precisely. */
  readonly fails: ArrayLike<number>;
}

/** Each has full relative precision, however small it is. */
export interface Probability {
  readonly holds: number;
  readonly fails: number;
}

/** A difference of less than this share of its terms has lost too many digits. */
const CANCELLED = 1e-6;

/** The probability of a circuit's root. It is compiled once, and each evaluation is one pass over the diagram. */
export class ProbabilityDiagram {
  /** The probability that each entry holds, and that it fails. Both are sums, as `1 - p` would lose digits. */
  private readonly holds: Float64Array;
  private readonly fails: Float64Array;
  private slopes?: Float64Array;

  private constructor(private readonly diagram: Diagram) {
    this.holds = new Float64Array(diagram.tests.length);
    this.fails = new Float64Array(diagram.tests.length);
    this.holds[TRUE] = this.fails[FALSE] = 1;
  }

  /** Undefined when the diagram would not fit in memory. `everyCell` is slower, and allows `ofCells`. */
  static of(
    circuit: BooleanCircuit,
    budget: Budget,
    { everyCell = false } = {},
  ): ProbabilityDiagram | undefined {
    const diagram = compile(planOf(circuit, everyCell ? 'every cell' : 'rewritten', budget), budget);
    return diagram && new ProbabilityDiagram(diagram);
  }

  /** What one evaluation costs, in the units of `Budget.tick`. */
  get work(): number {
    return Math.ceil(this.holds.length / 128);
  }

  ofRoot(chances: VariableChances): Probability {
    this.evaluate(chances);
    return this.at(this.diagram.root);
  }

  /** Of each cell that the root reaches. */
  ofCells(chances: VariableChances): Map<number, Probability> {
    const { functions } = this.diagram;
    if (functions.size === 0) throw new Error('The diagram was not compiled for every cell.');
    this.evaluate(chances);
    return new Map(Array.from(functions, ([cell, entry]) => [cell, this.at(entry)]));
  }

  /** By cell, its Birnbaum factor: the root's probability if its variable holds, less that if it does not. */
  birnbaum(chances: VariableChances, budget: Budget): number[] {
    const { firstNode, tests, lows, highs, root } = this.diagram;
    const { holds, fails } = this;
    this.evaluate(chances);
    // The derivative of the root's probability by that of each entry.
    const slopes = (this.slopes ??= new Float64Array(tests.length)).fill(0);
    const known = new Map<number, number>();
    slopes[root] = 1;
    for (let node = root; node >= firstNode; node--) {
      const slope = slopes[node];
      if (slope === 0) continue;
      const test = tests[node];
      const low = lows[node];
      const high = highs[node];
      slopes[high] += slope * holds[test];
      slopes[low] += slope * fails[test];
      slopes[test] += slope * (this.subtracted(high, low) ?? this.summed(high, low, known, budget));
    }
    const factors: number[] = [];
    for (let entry = FIRST_VARIABLE; entry < firstNode; entry++) factors.push(slopes[entry]);
    return factors;
  }

  private evaluate(chances: VariableChances): void {
    const { firstNode, tests, lows, highs } = this.diagram;
    const { holds, fails } = this;
    for (let cell = 0; cell < firstNode - FIRST_VARIABLE; cell++) {
      holds[FIRST_VARIABLE + cell] = chances.holds[cell];
      fails[FIRST_VARIABLE + cell] = chances.fails[cell];
    }
    for (let node = firstNode; node < tests.length; node++) {
      const yes = holds[tests[node]];
      const no = fails[tests[node]];
      holds[node] = yes * holds[highs[node]] + no * holds[lows[node]];
      fails[node] = yes * fails[highs[node]] + no * fails[lows[node]];
    }
  }

  /** Rounding can take a sum a little past 1. */
  private at(entry: number): Probability {
    return { holds: Math.min(1, this.holds[entry]), fails: Math.min(1, this.fails[entry]) };
  }

  /** The probability of `upper` less that of `lower`. Undefined if digits would be lost. */
  private subtracted(upper: number, lower: number): number | undefined {
    const { holds, fails } = this;
    if (upper === lower) return 0;
    const useHolds = holds[upper] < fails[lower];
    const larger = useHolds ? holds[upper] : fails[lower];
    const difference = larger - (useHolds ? holds[lower] : fails[upper]);
    return Math.abs(difference) < CANCELLED * larger ? undefined : difference;
  }

  /** What `subtracted` gives, without its loss of digits: it splits on the first test until subtraction is safe. */
  private summed(upper: number, lower: number, known: Map<number, number>, budget: Budget): number {
    const { tests, lows, highs, levels } = this.diagram;
    const size = tests.length;
    const valueOf = (pair: number): number | undefined =>
      this.subtracted(Math.floor(pair / size), pair % size) ?? known.get(pair);
    const split = (pair: number): { test: number; halves: number[] } => {
      const [a, b] = [Math.floor(pair / size), pair % size];
      const first = levels[a] <= levels[b] ? a : b;
      const half = (node: number, children: Int32Array): number =>
        levels[node] === levels[first] ? children[node] : node;
      return {
        test: tests[first],
        halves: [lows, highs].map((children) => half(a, children) * size + half(b, children)),
      };
    };
    const open = (pairs: readonly number[]): number[] => {
      budget.tick();
      return pairs.filter((pair) => valueOf(pair) === undefined);
    };
    const whole = upper * size + lower;
    for (const pair of postOrder(open([whole]), (each) => open(split(each).halves))) {
      const { test, halves } = split(pair);
      known.set(pair, this.fails[test] * valueOf(halves[0])! + this.holds[test] * valueOf(halves[1])!);
    }
    return known.get(whole)!;
  }
}
