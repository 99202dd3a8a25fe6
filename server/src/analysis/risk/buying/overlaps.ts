// The plans for a Boolean tree whose defenses each block nodes in several of its branches.
import { type Gate, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Time } from '../../question';
import type { Market } from './market';
import { type Combiner, NOISE, type Option, together } from './options';
import type { Parts } from './parts';

interface TreeNode {
  readonly inputs: readonly number[];
  readonly needed: number;
  parent: number;
}

/** The chances of a tree's nodes, kept true while nodes are blocked and let go. Nodes go by their place, the root last. */
class BlockedTree {
  readonly chances: Float64Array;
  private readonly blocks: Int32Array;
  private readonly counts: Float64Array;

  /** @param leaves The chance of each leaf that is not blocked. */
  constructor(
    private readonly nodes: readonly TreeNode[],
    private readonly leaves: readonly number[],
    blocked: readonly boolean[],
  ) {
    this.blocks = Int32Array.from(blocked, Number);
    this.chances = new Float64Array(nodes.length);
    this.counts = new Float64Array(nodes.length + 1);
    nodes.forEach((_, at) => (this.chances[at] = this.chanceOf(at)));
  }

  get top(): number {
    return this.chances[this.nodes.length - 1];
  }

  /** Blocks some nodes once more, or with -1 once less. */
  change(places: readonly number[], by: 1 | -1): void {
    const { nodes, chances } = this;
    let isTopStale = false;
    for (const place of places) {
      this.blocks[place] += by;
      let at = place;
      for (
        let chance;
        nodes[at].parent >= 0 && (chance = this.chanceOf(at)) !== chances[at];
        at = nodes[at].parent
      )
        chances[at] = chance;
      isTopStale ||= nodes[at].parent < 0;
    }
    if (isTopStale) chances[nodes.length - 1] = this.chanceOf(nodes.length - 1);
  }

  /** Whether a node and all above it can still succeed, so that blocking it can be of use. */
  isLive(place: number): boolean {
    while (place >= 0 && this.chances[place] > 0) place = this.nodes[place].parent;
    return place < 0;
  }

  private chanceOf(at: number): number {
    const { chances, counts } = this;
    const { inputs, needed } = this.nodes[at];
    if (this.blocks[at] > 0) return 0;
    if (inputs.length === 0) return this.leaves[at];
    let chance = Number(needed > 1);
    if (needed === 1) for (const input of inputs) chance += (1 - chance) * chances[input];
    else if (needed === inputs.length) for (const input of inputs) chance *= chances[input];
    else {
      // The chance of at least so many successes.
      counts.fill(0, 1, needed + 1)[0] = 1;
      for (const input of inputs)
        for (let count = needed; count > 0; count--)
          counts[count] += (counts[count - 1] - counts[count]) * chances[input];
      chance = counts[needed];
    }
    return chance;
  }
}

/**
 * Tries sets of defenses depth first, which is quick as each step changes few nodes. A branch is left once buying all
 * the rest of it would be no better than a plan that is known for its price.
 * @param found Is kept as the best plans so far, by rising price.
 */
export function searchOverlaps(
  market: Market,
  parts: Parts,
  combiner: Combiner,
  module: NodeId,
  time: Time,
  found: Option[],
): void {
  const below = parts.below(module);
  const ids = below.filter((id) => parts.offerAt(id) === undefined);
  const places = new Map(ids.map((id, place) => [id, place]));
  const members = ids.map((id) => market.model.nodes[id]);
  const nodes = members.map((node): TreeNode => ({
    inputs: runInputs(node).map((input) => places.get(input)!),
    needed: node.kind === 'leaf' ? 0 : successesNeeded(node as Gate),
    parent: -1,
  }));
  nodes.forEach(({ inputs }, place) => inputs.forEach((input) => (nodes[input].parent = place)));
  const leaves = ids.map((id, place) => (members[place].kind === 'leaf' ? market.chanceOf(id, time) : 0));
  const [plan, bestCase] = [0, 1].map(
    () =>
      new BlockedTree(
        nodes,
        leaves,
        members.map(({ blocked }) => blocked === true),
      ),
  );
  const pending = below
    .flatMap((id) => parts.offerAt(id) ?? [])
    .map((offer) => ({
      offer,
      price: Number(parts.priceOf(offer)),
      blocks: market.offers[offer].nodes.flatMap((id) => places.get(id) ?? []),
    }));

  // In the order of a greedy buyer, so that good plans are found first.
  const offers: typeof pending = [];
  while (pending.length > 0) {
    combiner.budget.tick(pending.length);
    const before = bestCase.top;
    const gains = pending.map(({ price, blocks }) => {
      bestCase.change(blocks, 1);
      const gain = (before - bestCase.top) / (price + 1e-9);
      bestCase.change(blocks, -1);
      return gain;
    });
    offers.push(...pending.splice(gains.indexOf(Math.max(...gains)), 1));
    bestCase.change(offers.at(-1)!.blocks, 1);
  }

  const prices: number[] = [];
  /** How many plans cost no more. */
  const placeOf = (price: number): number => {
    let [low, high] = [0, prices.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (prices[middle] <= price) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const isGain = (price: number, chance: number): boolean =>
    chance < (1 - NOISE) * found[placeOf(price) - 1].chances[0];
  const bought: number[] = [];
  const keep = (price: number, chance: number): void => {
    const place = placeOf(price);
    const from = prices[place - 1] === price ? place - 1 : place;
    let to = place;
    while (to < found.length && found[to].chances[0] >= (1 - NOISE) * chance) to++;
    prices.splice(from, to - from, price);
    found.splice(from, to - from, { price: BigInt(price), chances: [chance], bought: together(bought) });
  };
  const most = Number(combiner.maxPrice ?? Infinity);
  const visit = (first: number, paid: number): void => {
    let next = first;
    for (; next < offers.length && isGain(paid, bestCase.top); next++) {
      combiner.budget.tick(0.2);
      const { offer, price, blocks } = offers[next];
      if (
        paid + price <= most &&
        isGain(paid + price, bestCase.top) &&
        blocks.some((at) => plan.isLive(at))
      ) {
        bought.push(offer);
        plan.change(blocks, 1);
        if (isGain(paid + price, plan.top)) keep(paid + price, plan.top);
        visit(next + 1, paid + price);
        plan.change(blocks, -1);
        bought.pop();
      }
      bestCase.change(blocks, -1);
    }
    while (next > first) bestCase.change(offers[--next].blocks, 1);
  };
  keep(0, plan.top);
  visit(0, 0);
}
