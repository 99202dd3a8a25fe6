import { Linear, rational, toNumber } from '../../../../geometry';
import { type Builder, type Candidates, madeFrom } from '../../../candidates/builder';
import type { Group } from '../../../candidates/groups';
import type { Demand } from '../../../candidates/query';
import { type Family, union } from '../../../ranking/family';
import { ANYTIME } from '../../../times/span';
import type { CandidatesJob } from '../../solver';
import type { Circuit } from '../circuit';
import type { Network } from '../network/network';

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
  private readonly groups = new Map<number, readonly Group[]>();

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

  /** Of each unit, the candidates with the most of the one weight that is tracked, which is a whole number. */
  heaviest(): [families: Map<number, Family>, amounts: Map<number, number>] {
    const [families, amounts] = [new Map<number, Family>(), new Map<number, number>()];
    const amountOf = (group: Group): number => toNumber(group.amounts[0].constant);
    for (const unit of this.families.keys()) {
      const own = this.groups
        .get(unit)!
        .filter(({ family }) => family.at(0, this.circuit.site.timing.budget));
      const most = own.map(amountOf).reduce((a, b) => Math.max(a, b));
      const family = union(own.filter((group) => amountOf(group) === most).map((group) => group.family));
      family.at(0, this.circuit.site.timing.budget);
      families.set(unit, family);
      amounts.set(unit, most);
    }
    return [families, amounts];
  }

  /** What a cell that is no unit adds to the score. Undefined rules it out. */
  readonly score = (cell: number): bigint | undefined =>
    this.network.cells[cell].adds ? this.builder.score(this.weightOf(cell)) : 0n;

  /** All the step sets of the circuit as one group, which says nothing of their times. They all have that `amount`, if any. */
  groupsOf(family: Family | undefined, demand: Demand, amount = 0): readonly Group[] {
    const { builder } = this;
    const unbounded =
      this.promise.groups.some((group) => group.unbounded) ||
      this.network.cells.some((_, cell) => builder.isUnbounded(this.weightOf(cell)));
    const amounts = builder.focus.tracked.map(() => Linear.of(rational(family ? amount : 0)));
    return family
      ? builder.withWeightsOf(this.circuit.id, [{ times: ANYTIME, amounts, unbounded, family }], demand)
      : [];
  }

  private weightOf(cell: number): (name: string) => Linear {
    return (name) => this.circuit.weight(this.network.cells[cell], name);
  }
}
