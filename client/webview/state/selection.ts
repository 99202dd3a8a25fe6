import { type ScenarioRow, selectedAmong } from '../../../server/src/drawing/data';
import type { ViewMessage } from '../../../server/src/lsp/protocol';
import { isFresh } from './asking';
import type { Session } from './session';

/** Until the server has looked the selection up, any row of it that is at hand serves. */
export function selectedRow(session: Session): ScenarioRow | undefined {
  const { selection, scenarios, likeliest, best } = session.parts;
  const { selected } = session.choices.question;
  if (selected === null) return undefined;
  if (isFresh(session, 'selection') && !selection?.stopped) return selection?.row;
  const listed = [scenarios, likeliest, best].flatMap((part) => part?.list.rows ?? []);
  return selectedAmong(selection?.row ? [selection.row, ...listed] : listed, selected);
}

/** The row of a list that stands for the selection. */
export function selectedIn(session: Session, kind: 'scenarios' | 'likeliest'): ScenarioRow | undefined {
  const rows = session.parts[kind]?.list.rows ?? [];
  const identity = selectedRow(session)?.identity;
  if (identity === undefined) return undefined;
  const isSettled = isFresh(session, kind) && isFresh(session, 'selection');
  return isSettled ? rows.find((row) => row.identity === identity) : selectedAmong(rows, identity);
}

/** The lines of the selected scenario. None while the text is not the one that the lines were counted in. */
export function marksOf(session: Session): Extract<ViewMessage, { type: 'mark' }>['steps'] {
  const row = selectedRow(session);
  const tree = session.parts.outline?.tree;
  if (!row || !tree || session.edited || session.ask.trouble?.type === 'errors') return [];
  const [steps, forced] = [new Set(row.steps), new Set(row.forced)];
  return tree.nodes
    .filter(({ name }) => steps.has(name) || forced.has(name))
    .map(({ name, line }) => ({ name, line, forced: !steps.has(name) }));
}
