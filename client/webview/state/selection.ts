import type { ScenarioRow } from '../../../server/src/drawing/data';
import { rolesIn } from '../../../server/src/drawing/live';
import { selectedRow } from './asking';
import { withText } from './choices';
import { amend, choicesOf, choose, type Session } from './session';
import { layoutOf } from './tree';

/** In a large tree, a scenario unfolds other gates. The zoom then starts anew, as it might show none of them. */
export function select(before: Session, key: string | null): Session {
  const after = choose(amend(before, { selected: key }), { found: null });
  return pictureOf(before) === pictureOf(after) ? after : choose(after, { zoom: null });
}

export function rowWith(session: Session, steps: readonly string[]): ScenarioRow | undefined {
  const wanted = JSON.stringify(steps);
  return session.parts.scenarios?.list.rows.find((row) => JSON.stringify(row.steps) === wanted);
}

/** Selects a point of the plot. One of the front may lie beyond the list, and budgets then bring it there. */
export function pick(session: Session, steps: readonly string[]): Session {
  const row = rowWith(session, steps);
  if (row) return select(session, row.key);
  const front = session.parts.front?.front;
  const point = front?.points.find((each) => each.steps === steps);
  if (!front || !point) return session;
  const budgets = point.values.reduce(
    (entries, { text, at }, axis) => (at === null ? entries : withText(entries, front.axes[axis], text)),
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
