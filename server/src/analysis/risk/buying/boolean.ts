// The options of a module of Boolean gates, from those of the modules below it.
import { type Gate, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Time } from '../../question';
import type { Market } from './market';
import { type Combiner, free, type Options, recast } from './options';
import type { Parts } from './parts';

/** Each shared node that is open at once doubles the cases. */
const MOST_OPEN = 8;

/**
 * A node's options, with a case for each outcome of the shared nodes that it has met: bit i of a case is whether
 * the i-th of `open` succeeds. A shared node is open until all its uses are met, and is then summed out.
 */
interface Table {
  /** How many uses of each it has met. */
  readonly open: ReadonlyMap<NodeId, number>;
  readonly options: Options;
}

class TooMuchSharing extends Error {}

const NOTHING_OPEN: Table['open'] = new Map();

export class BooleanModule {
  private readonly tables = new Map<NodeId, Table>();
  private readonly uses = new Map<NodeId, number>();

  constructor(
    private readonly market: Market,
    private readonly parts: Parts,
    private readonly combiner: Combiner,
  ) {}

  /** Undefined when too many shared nodes are open at once. */
  solve(module: NodeId, time: Time, solved: ReadonlyMap<NodeId, Options>): Options | undefined {
    const { modules } = this.parts;
    const { own, children } = modules.contentsOf(module);
    for (const child of children) this.tables.set(child, { open: NOTHING_OPEN, options: solved.get(child)! });
    for (const id of own)
      for (const cause of modules.graph.causes(id)) this.uses.set(cause, (this.uses.get(cause) ?? 0) + 1);
    try {
      for (const id of own) this.tables.set(id, this.tableOf(id, time));
    } catch (error) {
      if (error instanceof TooMuchSharing) return undefined;
      throw error;
    }
    return this.tables.get(module)!.options;
  }

  private tableOf(id: NodeId, time: Time): Table {
    const node = this.market.model.nodes[id];
    const constant = (chance: number): Table => ({ open: NOTHING_OPEN, options: free(chance) });
    const own =
      node.kind === 'leaf'
        ? constant(this.market.chanceOf(id, time))
        : this.gate(successesNeeded(node as Gate), runInputs(node).map(this.use));
    const factors = [own, ...this.parts.guardsOf(id).map(this.use), ...(node.blocked ? [constant(0)] : [])];
    return this.gate(factors.length, factors);
  }

  private readonly use = (id: NodeId): Table =>
    this.uses.get(id) === 1 ? this.tables.get(id)! : { open: new Map([[id, 1]]), options: free(0, 1) };

  private gate(needed: number, inputs: readonly Table[]): Table {
    // An AND or an OR takes one input at a time, so that shared nodes close as early as they can.
    if (inputs.length > 2 && (needed === 1 || needed === inputs.length))
      return inputs.reduce((before, input) => this.gate(Math.min(needed, 2), [before, input]));
    const open = merged(inputs.map((input) => input.open));
    const aligned = inputs.map((input) =>
      open.size === 0 ? input.options : recast(input.options, casesIn(input.open, open)),
    );
    let table: Table = { open, options: this.combiner.atLeast(needed, aligned) };
    for (let done; (done = [...table.open].find(([id, met]) => met === this.uses.get(id)));)
      table = this.summedOut(table, done[0]);
    return table;
  }

  private summedOut(table: Table, id: NodeId): Table {
    const shared = this.tables.get(id)!;
    const open = merged([new Map([...table.open].filter(([other]) => other !== id)), shared.open]);
    const [failing, own] = [casesIn(table.open, open), casesIn(shared.open, open)];
    const bit = 1 << [...table.open.keys()].indexOf(id);
    const options = this.combiner.pairs(table.options, shared.options, own.length, (above, chances, both) => {
      for (let at = 0; at < own.length; at++)
        both[at] = above[failing[at]] * (1 - chances[own[at]]) + above[failing[at] | bit] * chances[own[at]];
    });
    return { open, options };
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
