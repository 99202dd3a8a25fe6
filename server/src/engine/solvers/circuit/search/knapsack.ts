import {
  commonDenominator,
  type Constraint,
  type Extended,
  Linear,
  max,
  numerator,
  rational,
  ZERO,
} from '../../../../geometry';
import { type NodeId, totalOf } from '../../../../model';
import type { Circuit } from '../circuit';
import type { Network } from '../network/network';
import type { Derivation } from '../runs/derivation';

/** A filter on weights as a knapsack: the amounts of the cells that count must add up to at least `least`. */
export interface Quota {
  readonly amounts: readonly number[];
  readonly least: number;
}

/** Sums of amounts below this are exact in a double. */
const MOST_AMOUNT = 2n ** 50n;

export function quotasOf(circuit: Circuit, network: Network, filters: readonly Constraint[]): Quota[] {
  const totals = circuit.site.structure.weightNames.map(totalOf);
  const onWeights = filters.filter(
    ({ variables }) => variables.length > 0 && variables.every((name) => totals.includes(name)),
  );
  return onWeights.flatMap((filter) => quotaOf(circuit, network, filter) ?? []);
}

/** The rest of the model, and each child module, is taken to add the most that it can. */
function quotaOf(circuit: Circuit, network: Network, filter: Constraint): Quota | undefined {
  const { structure, extremes } = circuit.site;
  const most = (weight: (name: string) => Linear): Extended =>
    extremes.highest(
      Linear.sum(
        structure.weightNames.map((name) => weight(name).times(rational(filter.coefficient(totalOf(name))))),
      ),
    );
  const ofNode = (id: NodeId): Extended => most((name) => structure.weight(id, name));
  const atMost = (id: NodeId): Extended =>
    [ofNode(id), most((name) => structure.forcedWeight(id, name))].reduce<Extended>(max, ZERO);
  const below = (id: NodeId): Extended => extremes.sumBelow(id, filter.key, atMost);

  const isGate = structure.model.nodes[circuit.id].kind === 'gate';
  const [whole, inside, own] = [below(structure.root), below(circuit.id), isGate ? ofNode(circuit.id) : ZERO];
  const amounts = network.cells.map((cell) => {
    if (cell.adds?.as !== 'module' && cell.adds?.as !== 'step')
      return most((name) => circuit.weight(cell, name));
    return circuit.leafOf(cell.adds) ? ofNode(cell.adds.node) : below(cell.adds.node);
  });
  if (typeof whole === 'string' || typeof inside === 'string' || typeof own === 'string') return undefined;
  if (!amounts.every((amount) => typeof amount !== 'string')) return undefined;

  const scale = commonDenominator(amounts);
  const scaled = amounts.map((amount) => numerator(amount.mul(scale)));
  if (scaled.reduce((sum, amount) => sum + (amount < 0n ? -amount : amount), 0n) > MOST_AMOUNT)
    return undefined;
  const missing = inside.sub(whole).sub(own).sub(rational(filter.constant)).mul(scale);
  const least = filter.relation === '>' ? numerator(missing.floor()) + 1n : numerator(missing.ceil());
  return { amounts: scaled.map(Number), least: Number(least) };
}

/** Covers the rounding of ratios in doubles many times over. */
const MARGIN = 1e-12;

/**
 * Lower bounds on the cost of meeting a quota, by Dantzig's greedy rule for a knapsack whose items can be split.
 * Shortcut: for "least-damage".
 */
export class QuotaBound {
  /** The cells that trade cost for amount, the best bargains first. */
  private readonly trades: readonly number[];
  private readonly margin: number;

  constructor(
    private readonly quota: Quota,
    private readonly costs: Float64Array,
  ) {
    const { amounts } = quota;
    const finite = [...amounts.keys()].filter((cell) => costs[cell] !== Infinity);
    const trades = finite.filter((cell) => costs[cell] * amounts[cell] > 0);
    this.trades = trades.sort((a, b) => costs[a] / amounts[a] - costs[b] / amounts[b]);
    this.margin = MARGIN * finite.reduce((sum, cell) => sum + Math.abs(costs[cell]), 0);
  }

  /** `pivot` is the cell of which the bound takes a part. */
  of(derivation: Derivation): { cost: number; pivot?: number } {
    const { costs } = this;
    const { amounts, least } = this.quota;
    let [cost, missing] = [0, least];
    amounts.forEach((amount, cell) => {
      const isWelcome = costs[cell] < 0 || (costs[cell] === 0 && amount > 0);
      if (!derivation.counts(cell) && !(isWelcome && derivation.canCount(cell))) return;
      cost += costs[cell];
      missing -= amount;
    });
    // A trade either takes a cell that costs, or gives up one that pays.
    for (const cell of missing > 0 ? this.trades : []) {
      if (derivation.counts(cell) || !derivation.canCount(cell)) continue;
      const [price, gain] = [Math.abs(costs[cell]), Math.abs(amounts[cell])];
      if (gain >= missing)
        return { cost: Math.floor(cost + (price * missing) / gain - this.margin), pivot: cell };
      cost += price;
      missing -= gain;
    }
    return { cost: missing > 0 ? Infinity : -Infinity };
  }
}
