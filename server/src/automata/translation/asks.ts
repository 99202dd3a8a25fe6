import type { Place, Wiring } from '../../model';
import type { AutomatonBuilder } from './builder';
import { nameOf, portAt } from './ports';

/** Adds locations that ask for the nodes at these places in one move and then lead to `next`. Returns the first. */
export function addAsks(
  builder: AutomatonBuilder,
  wiring: Wiring,
  places: readonly Place[],
  next: number,
): number {
  const asking = places.map(({ node }) => builder.committed(`starting ${nameOf(wiring, node)}`));
  places.forEach((place, index) =>
    builder.edge(asking[index], portAt(wiring, place).start, asking.at(index + 1) ?? next),
  );
  return asking.at(0) ?? next;
}
