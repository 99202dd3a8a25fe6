import type { ScenarioRow } from '../../../server/src/drawing/data';
import { PART_KINDS, type PartKind, type ViewMessage } from '../../../server/src/lsp/protocol';
import { again, choicesOf, type Session, type Trouble } from './session';

/** All that a part depends on. */
function stampOf(session: Session, kind: PartKind): string {
  const {
    values,
    budgets,
    where,
    deploy,
    skipZeroRates,
    sort,
    limit,
    all,
    selected,
    axes,
    maxPrice,
    automaton,
  } = choicesOf(session).question;
  const bounds = [values, budgets, where];
  const list = [bounds, deploy, sort, limit, all];
  const inputs = {
    outline: deploy,
    automaton,
    scenarios: list,
    schedule: [list, selected],
    front: [bounds, deploy, axes],
    thresholds: [bounds, deploy],
    advice: [bounds, maxPrice],
  };
  return JSON.stringify([session.epoch, skipZeroRates, inputs[kind]]);
}

export function isFresh(session: Session, kind: PartKind): boolean {
  return session.stamps[kind] === stampOf(session, kind);
}

/** Nothing is worked out for a section that is closed. */
function isWanted(session: Session, kind: PartKind): boolean {
  const { question, closed } = choicesOf(session);
  if (kind === 'outline' || kind === 'scenarios') return true;
  if (kind === 'automaton') return question.automaton !== null;
  return !closed.includes(kind) && (kind !== 'schedule' || question.selected !== null);
}

function lacking(session: Session): PartKind[] {
  return session.file ? PART_KINDS.filter((kind) => isWanted(session, kind) && !isFresh(session, kind)) : [];
}

/** What has been asked is not asked again, even if it was not answered, or an error would loop. */
export function isAskDue(session: Session): boolean {
  return lacking(session).some((kind) => session.ask.stamps[kind] !== stampOf(session, kind));
}

export function nextAsk(before: Session): { session: Session; message: ViewMessage } | undefined {
  if (!before.file || !isAskDue(before)) return undefined;
  // The host answers for the present text, and its parts must not be mixed with those of an older one.
  const session = before.edited ? again(before) : before;
  const parts = lacking(session);
  const id = session.ask.id + 1;
  const stamps = Object.fromEntries(parts.map((kind) => [kind, stampOf(session, kind)]));
  const { question } = choicesOf(session);
  const listed = parts.includes('scenarios') ? undefined : session.parts.scenarios;
  const packed = listed?.packed[listed.list.rows.findIndex(({ key }) => key === question.selected)];
  return {
    session: { ...session, ask: { id, stamps, open: true } },
    message: { type: 'ask', id, uri: before.file.uri, request: { question, parts, packed } },
  };
}

/** The part that is being worked out. */
export function workingOn(session: Session): PartKind | undefined {
  return session.ask.open || isAskDue(session) ? lacking(session).at(0) : undefined;
}

/** It is over once the question is back to one that has its answers. */
export function troubleOf(session: Session): Trouble | undefined {
  return lacking(session).length > 0 ? session.ask.trouble : undefined;
}

export function selectedRow(session: Session): ScenarioRow | undefined {
  const { selected } = choicesOf(session).question;
  return session.parts.scenarios?.list.rows.find(({ key }) => key === selected);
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
