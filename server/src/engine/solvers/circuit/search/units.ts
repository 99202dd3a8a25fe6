import { groupedBy, remembered } from '../../../../common';
import { Linear } from '../../../../geometry';
import { type Builder, type Candidates, madeFrom } from '../../../candidates/builder';
import type { Group } from '../../../candidates/groups';
import type { Demand } from '../../../candidates/query';
import { type Family, union } from '../../../ranking/family';
import { totalsKey } from '../../../success';
import { ANYTIME } from '../../../times/span';
import type { CandidatesJob } from '../../solver';
import type { Circuit } from '../circuit';
import type { Network } from '../network/network';
import type { CutSets } from './cut-sets';

type Amounts = Group['amounts'];

export function childAsks({ cells, units }: Network, demand: Demand): CandidatesJob['asks'] {
  return units.flatMap((unit) =>
    cells[unit].adds!.as === 'module' ? [{ id: cells[unit].adds!.node, demand }] : [],
  );
}

/** The candidates of a network's units, and the scores of its other cells, for one query. */
export class Units {
  /** Of the units that can succeed. */
  readonly families = new Map<number, Family>();
  /** The fit of the loosest unit, and whether all are irredundant. */
  readonly promise: Candidates;
  readonly groups = new Map<number, readonly Group[]>();

  /** `answers` has the candidates of the child modules, in the order of `childAsks`. */
  constructor(
    private readonly circuit: Circuit,
    private readonly network: Network,
    answers: readonly Candidates[],
    demand: Demand,
    private readonly builder: Builder,
  ) {
    const groups: Group[] = [];
    let next = 0;
    for (const unit of network.units) {
      const { node, as } = network.cells[unit].adds!;
      const own = as === 'step' ? builder.step(node, demand) : answers[next++].groups;
      const family = own.length > 0 && union(own.map((group) => group.family));
      if (family && family.at(0, circuit.site.timing.budget)) this.families.set(unit, family);
      this.groups.set(unit, own);
      for (const group of own) groups.push(group);
    }
    this.promise = madeFrom(answers, groups);
  }

  /** The cut sets of a diagram in groups, which say nothing of their times. With `byAmounts`, those of each agree. */
  groupsIn(cutSets: CutSets, demand: Demand, byAmounts: boolean): readonly Group[] {
    const algebra = this.builder.algebra('none');
    const classes = [this.noAmounts];
    const indices = new Map([[totalsKey(classes[0]), 0]]);
    const indexOf = (amounts: Amounts): number =>
      remembered(indices, totalsKey(amounts), () => classes.push(amounts) - 1);
    const units = [...this.families].flatMap(([unit, whole]) => {
      if (!byAmounts) return { unit, index: 0, family: whole };
      return groupedBy(this.groups.get(unit)!, ({ amounts }) => totalsKey(amounts))
        .map((same) => ({
          unit,
          index: indexOf(same[0].amounts),
          family: union(same.map(({ family }) => family)),
        }))
        .filter(({ family }) => family.at(0, algebra.timing.budget));
    });
    // -1 is a sum that is out of bounds.
    const sums: number[][] = [];
    const added = (a: number, b: number): number => {
      const amounts = algebra.sum(classes[a], classes[b]);
      return algebra.admits(ANYTIME, amounts) ? indexOf(amounts) : -1;
    };
    const sum = (a: number, b: number): number | undefined => {
      const index = ((sums[a] ??= [])[b] ??= added(a, b));
      return index < 0 ? undefined : index;
    };
    const families = [...cutSets.families({ units, sum })];
    return families.flatMap(([index, family]) => this.groupsOf(family, demand, classes[index]));
  }

  /** What a cell that is no unit adds to the score. Undefined rules it out. */
  readonly score = (cell: number): bigint | undefined =>
    this.network.cells[cell].adds ? this.builder.score(this.weightOf(cell)) : 0n;

  /** All the step sets of the circuit as one group, which says nothing of their times. */
  groupsOf(family: Family | undefined, demand: Demand, amounts = this.noAmounts): readonly Group[] {
    const { builder } = this;
    const unbounded =
      this.promise.groups.some((group) => group.unbounded) ||
      this.network.cells.some((_, cell) => builder.isUnbounded(this.weightOf(cell)));
    return family
      ? builder.withWeightsOf(this.circuit.id, [{ times: ANYTIME, amounts, unbounded, family }], demand)
      : [];
  }

  private get noAmounts(): Amounts {
    return this.builder.focus.tracked.map(() => Linear.zero);
  }

  private weightOf(cell: number): (name: string) => Linear {
    return (name) => this.circuit.weight(this.network.cells[cell], name);
  }
}
