// The options of a tree of ANDs, ORs and SANDs with random times.
import type { Rational } from '../../../geometry';
import { type Gate, type NodeId, runInputs, successesNeeded } from '../../../model';
import { ENDLESS_RUN, type Ending, EndTimes, Unsettled } from '../../../probability';
import type { Market } from './market';
import { type Combiner, free, type Option, type Options } from './options';
import type { Parts } from './parts';

/** An option with the distribution of the time at which its node succeeds. */
type Timed = Option & { readonly ending: Ending };
type Type = Parameters<EndTimes['joined']>[0];

/** Integrals are good to about this share, so a smaller gain is none. */
const NOISE = 1e-9;
/** More pairs would fill the memory with their curves. */
const MOST_PAIRS = 30_000;

/** An option is dropped where another, for no more money, is as good at every time. */
export class RandomTree {
  private readonly ids: readonly NodeId[];
  private readonly times: EndTimes;
  private readonly solved = new Map<NodeId, readonly Timed[]>();

  constructor(
    private readonly market: Market,
    private readonly parts: Parts,
    private readonly combiner: Combiner,
    private readonly module: NodeId,
    deadline: Rational,
  ) {
    this.ids = parts.below(module).filter((id) => parts.offerAt(id) === undefined);
    const leaves = this.ids.filter((id) => market.model.nodes[id].kind === 'leaf');
    this.times = new EndTimes(
      leaves.map((leaf) => market.lawOf(leaf)),
      deadline,
      combiner.budget,
    );
  }

  /** Undefined where a gate needs some but not all of its inputs, or an integral cannot be vouched for. */
  solve(): Options | undefined {
    const { market, parts, combiner, module, ids } = this;
    const { nodes } = market.model;
    if (nodes[module].blocked) return free(0);
    if (ids.some((id) => nodes[id].kind === 'gate' && !typeOf(nodes[id]))) return undefined;
    try {
      for (const id of ids.slice(0, -1)) this.solved.set(id, this.optionsOf(id));
      const guards = parts.guardsOf(module).map((guard) => parts.optionsOf(guard, combiner));
      return combiner.atLeast(guards.length + 1, [this.atDeadline(nodes[module] as Gate), ...guards]);
    } catch (error) {
      if (error instanceof Unsettled) return undefined;
      throw error;
    }
  }

  private optionsOf(id: NodeId): readonly Timed[] {
    const { market, parts, times, combiner } = this;
    const node = market.model.nodes[id];
    const only = (ending: Ending): Timed[] => [{ price: 0n, chances: [], ending }];
    if (node.blocked) return only(ENDLESS_RUN);
    const own =
      node.kind === 'gate'
        ? this.folded(typeOf(node)!, runInputs(node))
        : only(times.ofLeaf(market.lawOf(id)));
    return parts
      .guardsOf(id)
      .reduce(
        (options, guard) =>
          this.pairs(options, parts.optionsOf(guard, combiner), ({ ending }, { chances }) =>
            chances[0] > 0 ? ending : ENDLESS_RUN,
          ),
        own,
      );
  }

  /** The root's pairs are the most, and need only one figure each. */
  private atDeadline(root: Gate): Options {
    const { times, combiner } = this;
    const [type, inputs] = [typeOf(root)!, runInputs(root)];
    const [left, right] = inputs.length > 1 ? this.halves(type, inputs) : [this.solved.get(inputs[0])!];
    const options = left.flatMap(({ price, bought, ending }): Option[] =>
      inputs.length === 1
        ? [{ price, bought, chances: [times.chanceOf(ending)] }]
        : right
            .filter((second) => combiner.affords(price + second.price))
            .map((second) => ({
              price: price + second.price,
              bought: [bought, second.bought],
              chances: [times.chanceOf(times.joined(type, ending, second.ending))],
            })),
    );
    return combiner.shortlist(options, NOISE);
  }

  private folded(type: Type, inputs: readonly NodeId[]): readonly Timed[] {
    if (inputs.length === 1) return this.solved.get(inputs[0])!;
    const [left, right] = this.halves(type, inputs);
    return this.pairs(left, right, (first, second) => this.times.joined(type, first.ending, second.ending));
  }

  private halves(type: Type, inputs: readonly NodeId[]): (readonly Timed[])[] {
    const middle = inputs.length >> 1;
    return [inputs.slice(0, middle), inputs.slice(middle)].map((half) =>
      this.combiner.thinned(this.folded(type, half), 1 / 3),
    );
  }

  private pairs<Other extends Option>(
    left: readonly Timed[],
    right: readonly Other[],
    join: (first: Timed, second: Other) => Ending,
  ): readonly Timed[] {
    const { combiner, times } = this;
    if (left.length * right.length > MOST_PAIRS) throw new Unsettled();
    const all = left.flatMap((first) =>
      right
        .filter((second) => combiner.affords(first.price + second.price))
        .map((second) => ({
          price: first.price + second.price,
          bought: [first.bought, second.bought] as const,
          ending: join(first, second),
        })),
    );
    if (all.length === 1) return [{ ...all[0], chances: [] }];
    const profileOf = combiner.isHurried
      ? (ending: Ending): number[] => [times.chanceOf(ending)]
      : times.profiler(all.map(({ ending }) => ending));
    return combiner.shortlist(
      all.map((option) => ({ ...option, chances: profileOf(option.ending) })),
      NOISE,
    );
  }
}

function typeOf(gate: Gate): Type | undefined {
  if (gate.type === 'sand') return 'sand';
  const needed = successesNeeded(gate);
  return needed === 1 ? 'or' : needed === runInputs(gate).length ? 'and' : undefined;
}
