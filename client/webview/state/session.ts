import type {
  AutomatonPart,
  HostMessage,
  Outline,
  PartKind,
  Refusal,
  Renaming,
  TopicName,
  TopicPart,
} from '../../../server/src/lsp/protocol';
import { type Choices, renamedChoices, restore } from './choices';

/** Equal for two questions only when a part of that kind is the same for both. */
type Stamps = Partial<Record<PartKind, string>>;

/** Why an `ask` ended with parts missing. */
export type Trouble =
  Extract<HostMessage, { type: 'errors' | 'noGoal' | 'failed' }> | { readonly type: 'cancelled' };

export interface Session {
  readonly file?: { readonly uri: string; readonly name: string; readonly version: number };
  readonly choices: Choices;
  /** Grows whenever the text may have changed. */
  readonly epoch: number;
  /** The text has changed, and analysis is not live. */
  readonly edited: boolean;
  /** The latest of each kind. They stay in sight, marked, until fresh ones come. */
  readonly parts: { readonly outline?: Outline; readonly automaton?: AutomatonPart } & {
    readonly [Topic in TopicName]?: TopicPart;
  };
  readonly stamps: Stamps;
  readonly refusals: { readonly [Kind in PartKind]?: Refusal & { readonly stamp?: string } };
  /** The latest `ask`. */
  readonly ask: {
    readonly id: number;
    readonly stamps: Stamps;
    readonly open: boolean;
    readonly trouble?: Trouble;
  };
}

export function newSession(kept?: unknown, lastId = 0): Session {
  return {
    choices: restore(kept),
    epoch: 0,
    edited: false,
    parts: {},
    stamps: {},
    refusals: {},
    ask: { id: lastId, stamps: {}, open: false },
  };
}

export function choose(session: Session, change: Partial<Choices>): Session {
  return { ...session, choices: { ...session.choices, ...change } };
}

export function amend(session: Session, change: Partial<Choices['question']>): Session {
  return choose(session, { question: { ...session.choices.question, ...change } });
}

/** Another goal has other scenarios and another tree, so nothing of the last one stays in sight. */
export function aim(session: Session, top: string | null): Session {
  if (top === session.choices.question.top) return session;
  const aimed = amend(session, { top, selected: null, uses: [], avoids: [] });
  return again({ ...aimed, parts: {} });
}

function renamed(session: Session, renaming?: Renaming): Session {
  return renaming ? choose(session, renamedChoices(session.choices, renaming)) : session;
}

/** Makes every part out of date. */
export function again(session: Session): Session {
  return { ...session, epoch: session.epoch + 1, edited: false };
}

export function receive(session: Session, message: HostMessage): Session {
  const { file, ask } = session;
  switch (message.type) {
    case 'noFile':
      return newSession(undefined, ask.id);
    case 'file': {
      const { uri, name, version, choices, renaming } = message;
      const known = uri === file?.uri ? renamed(session, renaming) : newSession(choices, ask.id);
      const shown = { ...known, file: { uri, name, version } };
      return message.again || version !== known.file?.version ? again(shown) : shown;
    }
    case 'edited':
      return message.uri === file?.uri ? { ...renamed(session, message.renaming), edited: true } : session;
    case 'showAutomaton':
      return message.uri === file?.uri ? amend(session, { automaton: message.node }) : session;
    case 'goal': {
      if (message.uri !== file?.uri) return session;
      const [aimed, { selected }] = [aim(session, message.node), message];
      return selected === undefined ? aimed : choose(amend(aimed, { selected }), { page: 'tree' });
    }
    default:
      return ask.open && message.id === ask.id ? answer(session, message) : session;
  }
}

function answer(session: Session, message: Extract<HostMessage, { id: number }>): Session {
  const { ask, parts, stamps, refusals } = session;
  if (message.type === 'done')
    return {
      ...session,
      ask: { ...ask, open: false, trouble: message.cancelled ? { type: 'cancelled' } : undefined },
    };
  if (message.type !== 'part') return { ...session, ask: { ...ask, open: false, trouble: message } };
  const { part } = message;
  if (part.kind === 'refusal')
    return { ...session, refusals: { ...refusals, [part.part]: { ...part, stamp: ask.stamps[part.part] } } };
  return {
    ...session,
    parts: { ...parts, [part.kind]: part },
    stamps: { ...stamps, [part.kind]: ask.stamps[part.kind] },
  };
}
