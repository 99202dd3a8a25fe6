// Whether there is a new way to a node. It is worse even where it moves no figure.
import { newWayOf, orRefusal, type Unmatched } from '../../analysis';
import type { Limits } from '../../model';
import { type AskedVersion, type Pair, type Shift, topName, unknown } from './shifts';

/**
 * @param renamed The new names of leaves, by their old ones.
 * @param gained The node's gained scenarios, if they are listed. A new name makes them look gained, and so of no use.
 */
export function newWayShifts(
  [before, after]: Pair<AskedVersion>,
  renamed: ReadonlyMap<string, string>,
  limits: Limits,
  gained?: Unmatched | Error,
): Shift[] {
  const nodes = before.model.nodes.map((node) => ({ ...node, name: renamed.get(node.name) ?? node.name }));
  const found = orRefusal(() =>
    renamed.size > 0
      ? newWayOf({ ...before, model: { ...before.model, nodes } }, after, limits)
      : newWayOf(before, after, limits, gained instanceof Error ? undefined : gained),
  );
  const head = { subject: topName(after.model), aspect: 'scenarios' } as const;
  if (found instanceof Error) return [{ ...head, ...unknown(found) }];
  if (found.steps) return [{ ...head, trend: 'worse', reason: 'new way', steps: found.steps }];
  return found.stopped ? [{ ...head, ...unknown(found.stopped) }] : [];
}
