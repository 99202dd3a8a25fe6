// Options with a chance for each outcome of the shared nodes, and each of some times.
import { compare, type Rational, ZERO } from '../../../geometry';
import type { NodeId } from '../../../model';
import { type Combiner, free, type Options, recast } from './options';
import type { Parts } from './parts';

/** Each shared node that is open at once doubles the cases. */
const MOST_OPEN = 8;

/**
 * A node's options. Each has its chance of having succeeded by each of the times, in each case. Bit i of a case is
 * whether the i-th of `open` succeeds. A shared node is open until all its uses are met, and is then summed out.
 */
export interface Table {
  /** How many uses of each it has met. */
  readonly open: ReadonlyMap<NodeId, number>;
  /** Rising, and none past the deadline. The first stands for all earlier times too. */
  readonly times: readonly Rational[];
  readonly options: Options;
}

export class TooMuchSharing extends Error {}

const NOTHING_OPEN: Table['open'] = new Map();
const AT_ONCE = [ZERO];

export function untimed(options: Options): Table {
  return { open: NOTHING_OPEN, times: AT_ONCE, options };
}

/** The tables of one module. Where a method takes a `safe` time, earlier times need not be told apart. */
export class Tables {
  readonly known = new Map<NodeId, Table>();
  private readonly uses = new Map<NodeId, number>();

  /** @param ids The nodes whose tables are to be made from those of their causes. */
  constructor(
    parts: Parts,
    ids: readonly NodeId[],
    private readonly combiner: Combiner,
    private readonly deadline = ZERO,
  ) {
    for (const id of ids)
      for (const cause of parts.modules.graph.causes(id))
        this.uses.set(cause, (this.uses.get(cause) ?? 0) + 1);
  }

  isShared(id: NodeId): boolean {
    return (this.uses.get(id) ?? 0) > 1;
  }

  /** A node as an input. The table of a shared one has no times: it only tells whether the node succeeds. */
  use(id: NodeId): Table {
    return this.isShared(id)
      ? { open: new Map([[id, 1]]), times: AT_ONCE, options: free(0, 1) }
      : this.known.get(id)!;
  }

  /** What succeeds for certain, after a time. */
  delay(time: Rational, safe: Rational): Table {
    const times = this.grid([time], safe);
    return { open: NOTHING_OPEN, times, options: free(...times.map((each) => Number(!time.gt(each)))) };
  }

  vote(needed: number, inputs: readonly Table[], safe = ZERO): Table {
    // An AND or an OR takes one input at a time, so that shared nodes close as early as they can.
    if (inputs.length > 2 && (needed === 1 || needed === inputs.length))
      return inputs.reduce((before, input) => this.vote(Math.min(needed, 2), [before, input], safe));
    const open = merged(inputs.map((input) => input.open));
    const times = inputs.every((input) => input.times === AT_ONCE)
      ? AT_ONCE
      : this.grid(
          inputs.flatMap((input) => input.times),
          safe,
        );
    const aligned = inputs.map((input) => {
      if (open.size === 0 && times === AT_ONCE) return input.options;
      const places = latestBy(input.times, times);
      const sources = casesIn(input.open, open).flatMap((own) =>
        places.map((at) => (at < 0 ? -1 : own * input.times.length + at)),
      );
      return recast(input.options, sources);
    });
    return this.closed({ open, times, options: this.combiner.atLeast(needed, aligned) });
  }

  /** The second starts when the first succeeds. */
  inTurn(first: Table, second: Table, safe: Rational): Table {
    const open = merged([first.open, second.open]);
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
    const [firsts, seconds] = [first, second].map((table) =>
      casesIn(table.open, open).map((own) => own * table.times.length),
    );
    const options = this.combiner.pairs(
      first.options,
      second.options,
      firsts.length * times.length,
      (one, other, both) => {
        this.combiner.budget.tick((inTime.length * both.length) / 100);
        both.fill(0);
        firsts.forEach((from, each) => {
          inTime.forEach((places, start) => {
            const exactly = one[from + start] - (start === 0 ? 0 : one[from + start - 1]);
            if (exactly <= 0) return;
            places.forEach(
              (at, end) =>
                (both[each * times.length + end] += at < 0 ? 0 : exactly * other[seconds[each] + at]),
            );
          });
        });
      },
    );
    return this.closed({ open, times, options });
  }

  private closed(table: Table): Table {
    for (let done; (done = [...table.open].find(([id, met]) => met === this.uses.get(id)));)
      table = this.summedOut(table, done[0]);
    return table;
  }

  private summedOut(table: Table, id: NodeId): Table {
    const shared = this.known.get(id)!;
    const { times } = table;
    const open = merged([new Map([...table.open].filter(([other]) => other !== id)), shared.open]);
    const failing = casesIn(table.open, open).flatMap((each) =>
      times.map((_, at) => each * times.length + at),
    );
    const own = casesIn(shared.open, open).flatMap((each) => times.map(() => each));
    const step = times.length << [...table.open.keys()].indexOf(id);
    const options = this.combiner.pairs(table.options, shared.options, own.length, (above, chances, both) => {
      for (let at = 0; at < own.length; at++)
        both[at] = above[failing[at]] * (1 - chances[own[at]]) + above[failing[at] + step] * chances[own[at]];
    });
    return { open, times, options };
  }

  /** Of the times up to the safe one, only the last is kept. */
  private grid(times: readonly Rational[], safe: Rational): Rational[] {
    this.combiner.budget.tick(times.length);
    const inTime = [ZERO, ...times].filter((time) => !time.gt(this.deadline)).sort(compare);
    return inTime.filter(
      (time, index) =>
        index + 1 === inTime.length || (inTime[index + 1].gt(time) && inTime[index + 1].gt(safe)),
    );
  }
}

function merged(parts: readonly Table['open'][]): Table['open'] {
  const open = new Map<NodeId, number>();
  for (const part of parts) for (const [id, met] of part) open.set(id, (open.get(id) ?? 0) + met);
  if (open.size > MOST_OPEN) throw new TooMuchSharing();
  return open;
}

/** For each case of `whole`, the case of `part` that agrees with it. A node that only `part` has fails in it. */
function casesIn(part: Table['open'], whole: Table['open']): number[] {
  const places = [...part.keys()];
  const bits = [...whole.keys()].map((id) => (part.has(id) ? 1 << places.indexOf(id) : 0));
  return bits.reduce((cases, bit) => [...cases, ...cases.map((each) => each | bit)], [0]);
}

/** For each of the rising `limits`, the index of the last of `times` within it, or -1. */
function latestBy(times: readonly Rational[], limits: readonly Rational[]): number[] {
  let next = 0;
  return limits.map((limit) => {
    while (next < times.length && !times[next].gt(limit)) next++;
    return next - 1;
  });
}
