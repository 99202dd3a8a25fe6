// The options of a module with SANDs over fixed times, in which time can run out.
import { type Rational, ZERO } from '../../../geometry';
import { type Gate, hasType, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Market } from './market';
import { type Combiner, free, type Options } from './options';
import type { Parts } from './parts';
import { type Table, Tables, untimed } from './tables';

export class TimedModule {
  /** The root is last. */
  private readonly ids: readonly NodeId[];
  private readonly tables: Tables;

  constructor(
    private readonly market: Market,
    private readonly parts: Parts,
    private readonly combiner: Combiner,
    module: NodeId,
    private readonly deadline: Rational,
  ) {
    this.ids = parts.below(module);
    this.tables = new Tables(parts, this.ids, combiner, deadline);
  }

  /** Undefined unless all that is shared is an offer, or a leaf that starts with the root. Throws `TooMuchSharing`. */
  solve(): Options | undefined {
    const { ids, tables, parts, combiner } = this;
    const { nodes } = this.market.model;
    const own = ids.filter((id) => parts.offerAt(id) === undefined);
    const late = new Set<NodeId>();
    /** The time by which a node is in time however long the rest takes. */
    const safeTimes = new Map([[ids.at(-1)!, this.deadline]]);
    for (const id of own.toReversed()) {
      if (tables.isShared(id) && (late.has(id) || nodes[id].kind !== 'leaf')) return undefined;
      const inTurn = hasType(nodes[id], 'sand');
      runInputs(nodes[id]).forEach((input, place) => {
        const others = inTurn ? parts.longestOf(id).sub(parts.longestOf(input)) : ZERO;
        safeTimes.set(input, safeTimes.get(id)!.sub(others));
        if (late.has(id) || (inTurn && place > 0)) late.add(input);
      });
    }
    for (const id of ids) {
      const isOffer = parts.offerAt(id) !== undefined;
      tables.known.set(
        id,
        isOffer ? untimed(parts.optionsOf(id, combiner)) : this.tableOf(id, safeTimes.get(id)!),
      );
    }
    return combiner.shortlist(tables.known.get(ids.at(-1)!)!.options);
  }

  /** That of a leaf has no times, so that it can be shared. Its time is added where it is used. */
  private tableOf(id: NodeId, safe: Rational): Table {
    const { market, tables, parts } = this;
    const node = market.model.nodes[id];
    const own =
      node.kind === 'leaf'
        ? untimed(free(market.chanceOf(id, 'inf')))
        : hasType(node, 'sand')
          ? this.sequence(runInputs(node), safe.sub(parts.longestOf(id)))
          : tables.vote(
              successesNeeded(node as Gate),
              runInputs(node).map((input) => this.use(input, safe)),
              safe,
            );
    const guards = parts.guardsOf(id).map((guard) => tables.use(guard));
    const factors = [own, ...guards, ...(node.blocked ? [untimed(free(0))] : [])];
    return tables.vote(factors.length, factors, safe);
  }

  private use(id: NodeId, safe: Rational): Table {
    const { tables, parts } = this;
    if (this.market.model.nodes[id].kind !== 'leaf') return tables.use(id);
    return tables.vote(2, [tables.use(id), tables.delay(parts.longestOf(id), safe)], safe);
  }

  /** @param slack By how much the sequence's safe time exceeds its longest. */
  private sequence([first, ...rest]: readonly NodeId[], slack: Rational): Table {
    const { tables, parts } = this;
    const inTime = (input: NodeId): Table => this.use(input, slack.add(parts.longestOf(input)));
    let safe = slack.add(parts.longestOf(first));
    return rest.reduce((before, input) => {
      safe = safe.add(parts.longestOf(input));
      return tables.inTurn(before, inTime(input), safe);
    }, inTime(first));
  }
}
