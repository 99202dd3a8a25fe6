import * as v from 'valibot';
import {
  HostMessage,
  type Outline,
  type ViewMessage,
  type ViewQuestion,
} from '../../server/src/lsp/protocol';
import type { Size } from '../../server/src/drawing/live';
import { isAskDue, nextAsk } from './state/asking';
import type { Choices } from './state/choices';
import { marksOf } from './state/selection';
import { again, aim, amend, choose, newSession, receive, type Session } from './state/session';

/** What VS Code gives a webview. */
export interface Host {
  postMessage(message: ViewMessage): void;
}

interface Actions {
  readonly choose: (change: Partial<Choices>) => void;
  readonly amend: (change: Partial<ViewQuestion>) => void;
  readonly aim: (top: string | null) => void;
  readonly again: () => void;
  readonly post: (message: ViewMessage) => void;
}

export interface ViewProps {
  readonly session: Session;
  readonly actions: Actions;
}

export interface PageProps extends ViewProps {
  readonly uri: string;
  readonly outline: Outline;
  /** What is in sight of the page. */
  readonly space: Size;
  /** That of a plot. */
  readonly width: number;
}

/** Each `ask` cancels the one before, so a slider that is dragged must leave them time to answer. */
const ASK_MILLISECONDS = 120;

/** Holds the session, and tells the host what follows from each change of it. */
export class Store {
  private session = newSession();
  private resting = false;
  private marked = '';

  readonly actions: Actions = {
    choose: (change) => this.update(choose(this.session, change)),
    amend: (change) => this.update(amend(this.session, change)),
    aim: (top) => this.update(aim(this.session, top)),
    again: () => this.update(again(this.session)),
    post: (message) => this.host.postMessage(message),
  };

  constructor(
    private readonly host: Host,
    private readonly show: (props: ViewProps) => void,
  ) {}

  /** Ignores whatever is no message of the host. */
  receive(data: unknown): void {
    const parsed = v.safeParse(HostMessage, data);
    if (!parsed.success) return;
    // An edit moves or drops the marks in the editor, so they are sent anew even if they are the same.
    if (parsed.output.type === 'part' && parsed.output.part.kind === 'outline') this.marked = '';
    this.update(receive(this.session, parsed.output));
  }

  private update(session: Session): void {
    const { file, choices } = session;
    if (file && file.uri === this.session.file?.uri && choices !== this.session.choices)
      this.host.postMessage({
        type: 'keep',
        uri: file.uri,
        choices: { ...choices, question: { ...choices.question, automaton: null } },
      });
    this.session = session;
    if (!this.resting) this.ask();
    this.mark();
    this.show({ session: this.session, actions: this.actions });
  }

  private ask(): void {
    const next = nextAsk(this.session);
    if (!next) return;
    this.session = next.session;
    this.host.postMessage(next.message);
    this.resting = true;
    setTimeout(() => {
      this.resting = false;
      if (isAskDue(this.session)) this.update(this.session);
    }, ASK_MILLISECONDS);
  }

  private mark(): void {
    if (!this.session.file) return;
    const message: ViewMessage = { type: 'mark', uri: this.session.file.uri, steps: marksOf(this.session) };
    const text = JSON.stringify(message);
    if (text !== this.marked) this.host.postMessage(message);
    this.marked = text;
  }
}
