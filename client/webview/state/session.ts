import type { HostMessage, Part, PartKind, ViewPart } from '../../../server/src/lsp/protocol';
import { type Choices, FIRST_CHOICES, remember } from './choices';

/** Equal for two questions only when a part of that kind is the same for both. */
type Stamps = Partial<Record<ViewPart['kind'], string>>;

/** Why an `ask` ended with parts missing. */
export type Trouble =
  | Extract<HostMessage, { type: 'errors' | 'failed' }>
  | { readonly type: 'refusal'; readonly message: string; readonly line?: number }
  | { readonly type: 'cancelled' };

export interface Session {
  readonly file?: { readonly uri: string; readonly name: string; readonly version: number };
  readonly choices: ReadonlyMap<string, Choices>;
  /** Grows whenever the text may have changed. */
  readonly epoch: number;
  /** The text has changed, and analysis is not live. */
  readonly edited: boolean;
  /** The latest of each kind. They stay in sight, marked, until fresh ones come. */
  readonly parts: { readonly [Kind in PartKind]?: Part<Kind> };
  readonly stamps: Stamps;
  /** The latest `ask`. */
  readonly ask: {
    readonly id: number;
    readonly stamps: Stamps;
    readonly open: boolean;
    readonly trouble?: Trouble;
  };
}

export function newSession(choices: ReadonlyMap<string, Choices>, lastId = 0): Session {
  return {
    choices,
    epoch: 0,
    edited: false,
    parts: {},
    stamps: {},
    ask: { id: lastId, stamps: {}, open: false },
  };
}

export function choicesOf({ file, choices }: Session): Choices {
  return (file && choices.get(file.uri)) ?? FIRST_CHOICES;
}

export function choose(session: Session, change: Partial<Choices>): Session {
  if (!session.file) return session;
  return {
    ...session,
    choices: remember(session.choices, session.file.uri, { ...choicesOf(session), ...change }),
  };
}

export function amend(session: Session, change: Partial<Choices['question']>): Session {
  return choose(session, { question: { ...choicesOf(session).question, ...change } });
}

/** Another goal has other scenarios and another tree, so nothing of the last one stays in sight. */
export function aim(session: Session, top: string | null): Session {
  if (top === choicesOf(session).question.top) return session;
  const aimed = choose(amend(session, { top, selected: null }), { found: null, zoom: null });
  return again({ ...aimed, parts: {} });
}

/** Makes every part out of date. */
export function again(session: Session): Session {
  return { ...session, epoch: session.epoch + 1, edited: false };
}

export function receive(session: Session, message: HostMessage): Session {
  const { file, ask } = session;
  switch (message.type) {
    case 'noFile':
      return newSession(session.choices, ask.id);
    case 'file': {
      const { uri, name, version } = message;
      const known = uri === file?.uri ? session : newSession(session.choices, ask.id);
      const shown = { ...known, file: { uri, name, version } };
      return message.again || version !== known.file?.version ? again(shown) : shown;
    }
    case 'edited':
      return message.uri === file?.uri ? { ...session, edited: true } : session;
    case 'showAutomaton':
      return message.uri === file?.uri ? amend(session, { automaton: message.node }) : session;
    case 'goal':
      return message.uri === file?.uri ? aim(session, message.node) : session;
    default:
      return ask.open && message.id === ask.id ? answer(session, message) : session;
  }
}

function answer(session: Session, message: Extract<HostMessage, { id: number }>): Session {
  const { ask, parts, stamps } = session;
  if (message.type === 'done') {
    const trouble = ask.trouble ?? (message.cancelled ? { type: 'cancelled' } : undefined);
    return { ...session, ask: { ...ask, open: false, trouble } };
  }
  if (message.type !== 'part') return { ...session, ask: { ...ask, open: false, trouble: message } };
  const { part } = message;
  if (part.kind === 'refusal') return { ...session, ask: { ...ask, trouble: { ...part, type: 'refusal' } } };
  return {
    ...session,
    parts: { ...parts, [part.kind]: part },
    stamps: { ...stamps, [part.kind]: ask.stamps[part.kind] },
  };
}
