import type { PartKind, Refusal, ViewMessage } from '../../../server/src/lsp/protocol';
import { wantedParts } from './pages';
import { again, type Session, type Trouble } from './session';

/** All that a part depends on. */
function stampOf({ epoch, choices: { question: q } }: Session, kind: PartKind): string {
  const bounds = [
    q.values,
    q.budgets,
    q.where,
    q.attacker,
    q.block,
    q.kind,
    q.faults,
    q.time,
    q.metric,
    q.withoutRepair,
  ];
  const whatIf = [bounds, q.deploy, q.undeploy];
  const inputs: Partial<Record<PartKind, unknown>> = {
    outline: [q.deploy, q.undeploy, q.block],
    automaton: [q.automaton, q.block],
    scenarios: [whatIf, q.sort, q.limit, q.all, q.uses, q.avoids],
    selection: [whatIf, q.selected],
    front: [whatIf, q.axes],
    sweep: [whatIf, q.sweep, q.failAbove],
    recommendation: [bounds, q.maxPrice, q.aim],
    plans: [bounds, q.maxPrice, q.aim],
    catalog: [],
  };
  return JSON.stringify([epoch, q.skipZeroRates, inputs[kind] ?? whatIf]);
}

export function isFresh(session: Session, kind: PartKind): boolean {
  return session.stamps[kind] === stampOf(session, kind);
}

export function isStale(session: Session, kind: PartKind): boolean {
  return session.edited || !isFresh(session, kind);
}

/** Why the present question has no such part. */
export function refusalOf(session: Session, kind: PartKind): Refusal | undefined {
  const refusal = session.refusals[kind];
  return refusal?.stamp === stampOf(session, kind) ? refusal : undefined;
}

function lacking(session: Session): PartKind[] {
  const wanted = session.file ? wantedParts(session) : [];
  return wanted.filter((kind) => !isFresh(session, kind) && !refusalOf(session, kind));
}

/**
 * What has been asked is not asked again, even if it was not answered, or an error would loop. But a page does not
 * wait behind the parts of the page before it.
 */
export function isAskDue(session: Session): boolean {
  const { stamps, open } = session.ask;
  const missing = lacking(session);
  if (missing.some((kind) => stamps[kind] !== stampOf(session, kind))) return true;
  const running = (Object.keys(stamps) as PartKind[]).find((kind) => !hasCome(session, kind));
  return open && missing.length > 0 && running !== missing[0];
}

/** Whether the latest `ask` has brought it. */
function hasCome({ ask, stamps, refusals }: Session, kind: PartKind): boolean {
  return stamps[kind] === ask.stamps[kind] || refusals[kind]?.stamp === ask.stamps[kind];
}

export function nextAsk(before: Session): { session: Session; message: ViewMessage } | undefined {
  if (!before.file || !isAskDue(before)) return undefined;
  // The host answers for the present text, and its parts must not be mixed with those of an older one.
  const session = before.edited ? again(before) : before;
  const parts = lacking(session);
  const id = session.ask.id + 1;
  const stamps = Object.fromEntries(parts.map((kind) => [kind, stampOf(session, kind)]));
  const request = { question: session.choices.question, parts };
  return {
    session: { ...session, ask: { id, stamps, open: true } },
    message: { type: 'ask', id, uri: before.file.uri, request },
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
