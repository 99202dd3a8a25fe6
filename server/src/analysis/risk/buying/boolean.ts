import { type Gate, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Time } from '../../question';
import type { Market } from './market';
import { type Combiner, free, type Options } from './options';
import type { Parts } from './parts';
import { Tables, untimed } from './tables';

/** The options of a module of Boolean gates, from those of the modules below it. Throws `TooMuchSharing`. */
export function booleanOptions(
  market: Market,
  parts: Parts,
  combiner: Combiner,
  module: NodeId,
  time: Time,
  solved: ReadonlyMap<NodeId, Options>,
): Options {
  const { own, children } = parts.modules.contentsOf(module);
  const tables = new Tables(parts, own, combiner);
  for (const child of children) tables.known.set(child, untimed(solved.get(child)!));
  for (const id of own) {
    const node = market.model.nodes[id];
    const factors = [
      node.kind === 'leaf'
        ? untimed(free(market.chanceOf(id, time)))
        : tables.vote(
            successesNeeded(node as Gate),
            runInputs(node).map((input) => tables.use(input)),
          ),
      ...parts.guardsOf(id).map((guard) => tables.use(guard)),
      ...(node.blocked ? [untimed(free(0))] : []),
    ];
    tables.known.set(id, tables.vote(factors.length, factors));
  }
  return tables.known.get(module)!.options;
}
