// The options of a tree with SANDs over fixed times, in which time can run out.
import { compare, type Rational, ZERO } from '../../../geometry';
import { type Gate, hasType, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Market } from './market';
import { type Combiner, free, type Options, recast } from './options';
import type { Parts } from './parts';

/** A node's options, with a case for each time at which it can succeed: its chance of having done so by then. */
interface Table {
  /** Rising, and none past the deadline. The first stands for all earlier times too. */
  readonly times: readonly Rational[];
  readonly options: Options;
}

export class TimedTree {
  constructor(
    private readonly market: Market,
    private readonly parts: Parts,
    private readonly combiner: Combiner,
    private readonly deadline: Rational,
  ) {}

  solve(module: NodeId, guardOptions: (offer: number) => Options): Options {
    const tables = new Map<NodeId, Table>();
    const known = (id: NodeId): Table => tables.get(id)!;
    const ids = this.parts.below(module);
    const safeTimes = this.safeTimes(ids);
    for (const id of ids) {
      const offer = this.parts.offerAt(id);
      tables.set(
        id,
        offer === undefined ? this.tableOf(id, safeTimes.get(id)!, known) : atOnce(guardOptions(offer)),
      );
    }
    return this.combiner.shortlist(known(module).options);
  }

  /** For each node, the time by which it is in time however long the rest takes. The root is the last of `ids`. */
  private safeTimes(ids: readonly NodeId[]): Map<NodeId, Rational> {
    const { parts, market } = this;
    const safe = new Map([[ids.at(-1)!, this.deadline]]);
    for (const id of ids.toReversed().filter((each) => parts.offerAt(each) === undefined)) {
      const node = market.model.nodes[id];
      for (const input of runInputs(node)) {
        const others = hasType(node, 'sand') ? parts.longestOf(id).sub(parts.longestOf(input)) : ZERO;
        safe.set(input, safe.get(id)!.sub(others));
      }
    }
    return safe;
  }

  private tableOf(id: NodeId, safe: Rational, known: (id: NodeId) => Table): Table {
    const node = this.market.model.nodes[id];
    if (node.blocked) return atOnce(free(0));
    const inputs = runInputs(node);
    const own =
      node.kind === 'leaf'
        ? this.leaf(id, safe)
        : hasType(node, 'sand')
          ? this.sequence(inputs, safe.sub(this.parts.longestOf(id)), known)
          : this.together(successesNeeded(node as Gate), inputs.map(known), safe);
    const guards = this.parts.guardsOf(id).map(known);
    return this.together(guards.length + 1, [own, ...guards], safe);
  }

  private leaf(id: NodeId, safe: Rational): Table {
    const times = this.grid([this.market.durationOf(id) as Rational], safe);
    return { times, options: free(...times.map((time) => this.market.chanceOf(id, time))) };
  }

  private together(needed: number, inputs: readonly Table[], safe: Rational): Table {
    const times = this.grid(
      inputs.flatMap((input) => input.times),
      safe,
    );
    const aligned = inputs.map((input) => recast(input.options, latestBy(input.times, times)));
    return { times, options: this.combiner.atLeast(needed, aligned) };
  }

  /** @param slack By how much the sequence's safe time exceeds its longest. */
  private sequence(
    [first, ...rest]: readonly NodeId[],
    slack: Rational,
    known: (id: NodeId) => Table,
  ): Table {
    let safe = slack.add(this.parts.longestOf(first));
    return rest.reduce((before, input) => {
      safe = safe.add(this.parts.longestOf(input));
      return this.inTurn(before, known(input), safe);
    }, known(first));
  }

  private inTurn(first: Table, second: Table, safe: Rational): Table {
    const times = this.grid(
      first.times.flatMap((start) => second.times.map((length) => start.add(length))),
      safe,
    );
    const inTime = first.times.map((start) =>
      latestBy(
        second.times,
        times.map((end) => end.sub(start)),
      ),
    );
    const options = this.combiner.pairs(first.options, second.options, times.length, (one, other, both) => {
      this.market.budget.tick((one.length * both.length) / 100);
      both.fill(0);
      one.forEach((by, start) => {
        const exactly = start === 0 ? by : by - one[start - 1];
        if (exactly > 0) inTime[start].forEach((at, end) => (both[end] += at < 0 ? 0 : exactly * other[at]));
      });
    });
    return { times, options };
  }

  /** Times up to the safe one need not be told apart, so only the last of those is kept. */
  private grid(times: readonly Rational[], safe: Rational): Rational[] {
    this.market.budget.tick(times.length);
    const inTime = [ZERO, ...times].filter((time) => !time.gt(this.deadline)).sort(compare);
    return inTime.filter(
      (time, index) =>
        index + 1 === inTime.length || (inTime[index + 1].gt(time) && inTime[index + 1].gt(safe)),
    );
  }
}

function atOnce(options: Options): Table {
  return { times: [ZERO], options };
}

/** For each of the rising `limits`, the index of the last of `times` within it, or -1. */
function latestBy(times: readonly Rational[], limits: readonly Rational[]): number[] {
  let next = 0;
  return limits.map((limit) => {
    while (next < times.length && !times[next].gt(limit)) next++;
    return next - 1;
  });
}
