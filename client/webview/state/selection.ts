import { ungrouped } from '../../../server/src/common';
import type { ScenarioRow } from '../../../server/src/drawing/data';
import { type Plotted, rolesIn } from '../../../server/src/drawing/live';
import { selectedRow } from './asking';
import { withText } from './choices';
import { amend, choicesOf, choose, type Session } from './session';
import { layoutOf } from './tree';

/** In a large tree, a scenario unfolds other gates. The zoom then starts anew, as it might show none of them. */
export function select(before: Session, key: string | null): Session {
  const after = choose(amend(before, { selected: key }), { found: null });
  return pictureOf(before) === pictureOf(after) ? after : choose(after, { zoom: null });
}

export function rowOf(session: Session, { identity }: Plotted): ScenarioRow | undefined {
  return session.parts.scenarios?.list.rows.find((row) => row.identity === identity);
}

/** Selects a point of the plot. One of the front may lie beyond the list, and budgets then bring it there. */
export function pick(session: Session, plotted: Plotted): Session {
  const row = rowOf(session, plotted);
  if (row) return select(session, row.key);
  const front = session.parts.front?.front;
  // Budgets at a point that is only approached would leave no attack.
  if (!front || !('reached' in plotted) || !plotted.reached) return session;
  const budgets = plotted.values.reduce(
    (entries, { text }, axis) => withText(entries, front.axes[axis], ungrouped(text)),
    choicesOf(session).question.budgets,
  );
  return amend(session, { budgets });
}

function pictureOf(session: Session): string | undefined {
  const tree = session.parts.outline?.tree;
  if (!tree) return undefined;
  const row = selectedRow(session);
  const { placed } = layoutOf(tree, choicesOf(session), row && rolesIn(tree, row));
  return placed.map(({ slot }) => slot.node).join();
}
