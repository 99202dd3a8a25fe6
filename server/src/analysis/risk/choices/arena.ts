// The search for the attacker's best choice in one module. It gives a range of probabilities, whose low end some choice
// reaches. The high end is the same if every choice that could be best was tried. Otherwise it comes from a relaxation.
import { compare, type Linear, type Rational, ZERO } from '../../../geometry';
import { type Model, type NodeId, type StopReason, untilStopped } from '../../../model';
import type { Figure } from '../../../probability';
import { unknownFigure, withStop } from '../../../probability/chance';
import type { Time } from '../../question';
import type { AttackerChoice } from '../answers';
import { least } from '../laws';
import type { Study } from '../study';
import { SearchEffort } from './effort';
import { beats, upToCeiling, higher, reaches } from './figures';
import { type Freedom, skipping, together } from './freedom';
import { relaxed } from './relaxation';
import { Timings } from './timings';
import { Variant } from './variant';

/** The effort is split among the arenas, but into no more parts than this. */
const MOST_SHARES = 8;

/** What the attacker has no say in. */
export interface Given {
  readonly time: Time;
  readonly blocked: readonly NodeId[];
  /** Leaves and gates that never succeed by themselves. */
  readonly withheld: readonly NodeId[];
}

/** The best that a price buys in an arena. */
export interface PricedChoice {
  readonly price: Rational;
  readonly figure: Figure;
  /** A choice whose probability is at least the low end of the figure's range. */
  readonly choice: AttackerChoice;
}

/** One setting of the durations and parameters, in which steps are still to be picked. */
export interface TimingTrial {
  readonly model: Model;
  /** Whether the model is the relaxation, in which every step helps. */
  readonly isCeiling: boolean;
  readonly timing: AttackerChoice;
  readonly priceOf: (step: NodeId) => Rational;
  readonly figureOf: (module: NodeId, time: Time, choice: AttackerChoice) => Figure;
  readonly effort: SearchEffort;
}

/** Gives the attempts that may be the best for their price. One of them is free. */
export type Picker = (trial: TimingTrial) => Iterable<PricedChoice>;

export class Arena {
  /** The root and all that can affect it. */
  readonly ids: readonly NodeId[];
  readonly timings: Timings;
  /** The effort that one figure takes. */
  readonly work: number;
  private readonly real: Variant;
  private relaxation?: Variant;

  /** @param count How many arenas share the effort. */
  constructor(
    readonly study: Study,
    readonly freedom: Freedom,
    readonly root: NodeId,
    private readonly count: number,
  ) {
    this.ids = study.structure.below(root);
    this.timings = new Timings(study, freedom, root, this.ids);
    this.work = this.ids.length + 10;
    this.real = new Variant(study);
  }

  /**
   * The best choice for each price, by rising price. The first is free.
   * @param prices The costs of the steps that are paid for, and the budget. None where there is no budget.
   */
  search({ time, blocked, withheld }: Given, pick: Picker, prices: readonly Linear[] = []): PricedChoice[] {
    const { study, freedom, timings, ids } = this;
    const effort = new SearchEffort(study.question, study.budget, 1 / Math.min(this.count, MOST_SHARES));
    const base = together(freedom.settled, skipping(withheld));
    const trial = (
      variant: Variant,
      timing: AttackerChoice,
      priceOf: TimingTrial['priceOf'],
    ): TimingTrial => ({
      ...{ model: variant.model, isCeiling: variant !== this.real, timing, priceOf, effort },
      figureOf: (module, by, choice) =>
        effort.charged(this.work, () => variant.figureOf(module, by, together(base, choice), blocked)),
    });
    let found: PricedChoice[] = [];
    let ceiling: PricedChoice[] | undefined;
    const findCeiling = (): PricedChoice[] => {
      const timing = { ...skipping([]), durations: timings.shortest };
      return [...pick(trial(this.relaxed(), timing, (step) => least(freedom.costOf(step), timings.space)!))];
    };
    const isReached = (bound: PricedChoice): boolean =>
      found.some(({ price, figure }) => !price.gt(bound.price) && reaches(figure, bound.figure));
    let isWhole = false;
    const stopped = untilStopped(study.budget, () => {
      const seen = new Set<string>();
      for (const point of timings.points(time, effort, prices)) {
        const timing = freedom.choiceAt(point, ids);
        const key = [...timing.durations.values(), ...timing.values.values()]
          .map((each) => each.toFraction())
          .join();
        if (seen.has(key)) continue;
        // The first two settings are the likeliest to be best, so they are tried even when the effort has run out.
        if (seen.add(key).size > 2 && !effort.spend(0)) return;
        for (const row of pick(trial(this.real, timing, (step) => freedom.costOf(step).at(point)))) {
          if (found.some((other) => covers(other, row))) continue;
          found = [...found.filter((other) => !covers(row, other)), row];
          if ((ceiling ??= findCeiling()).every(isReached)) return;
          study.budget.poll();
        }
      }
      isWhole = !effort.fellShort;
    });
    return merged(found, isWhole ? [] : (ceiling ?? [unknownRow(stopped)]), stopped);
  }

  private relaxed(): Variant {
    const { study, freedom, root, timings } = this;
    const steps = freedom.isPriced
      ? study.steps.filter((id) => !freedom.settled.skipped.includes(id))
      : freedom.doubtful;
    const chosen = (): Set<NodeId> => study.structure.above([...freedom.open.keys(), ...steps]);
    return (this.relaxation ??= new Variant(study, relaxed(study.structure, root, chosen()), timings.spans));
  }
}

function unknownRow(stopped?: StopReason): PricedChoice {
  return { price: ZERO, figure: { ...unknownFigure(), stopped }, choice: skipping([]) };
}

/** Whether the first is no dearer and no less likely than the second. */
function covers(row: PricedChoice, other: PricedChoice): boolean {
  const [[low, high], [otherLow, otherHigh]] = [row.figure.range, other.figure.range];
  return !row.price.gt(other.price) && low >= otherLow * (1 - 1e-12) && high >= otherHigh * (1 - 1e-12);
}

/** One row for each price at which a real choice or a bound begins. */
function merged(
  found: readonly PricedChoice[],
  bounds: readonly PricedChoice[],
  stopped?: StopReason,
): PricedChoice[] {
  const rows: PricedChoice[] = [];
  let best = unknownRow();
  let [all, bound]: (Figure | undefined)[] = [];
  for (const row of [...found, ...bounds].sort((a, b) => compare(a.price, b.price))) {
    if (bounds.includes(row)) bound = row.figure;
    else {
      if (!all || beats(row.figure, best.figure)) best = row;
      all = all ? higher(all, row.figure) : row.figure;
    }
    let figure = all ?? best.figure;
    if (bound) figure = upToCeiling(all && reaches(best.figure, bound) ? best.figure : figure, bound);
    if (rows.at(-1)?.price.equals(row.price)) rows.pop();
    rows.push({
      ...best,
      price: row.price,
      figure: withStop(figure, stopped),
    });
  }
  return rows;
}
