import { rolesIn } from '../../../server/src/drawing/live';
import { selectedRow } from './asking';
import { amend, choicesOf, choose, type Session } from './session';
import { layoutOf } from './tree';

/** In a large tree, a scenario unfolds other gates. The zoom then starts anew, as it might show none of them. */
export function select(before: Session, key: string | null): Session {
  const after = choose(amend(before, { selected: key }), { found: null });
  return pictureOf(before) === pictureOf(after) ? after : choose(after, { zoom: null });
}

function pictureOf(session: Session): string | undefined {
  const tree = session.parts.outline?.tree;
  if (!tree) return undefined;
  const row = selectedRow(session);
  const { placed } = layoutOf(tree, choicesOf(session), row && rolesIn(tree, row));
  return placed.map(({ slot }) => slot.node).join();
}
