import * as v from 'valibot';
import type { Plotted } from '../../server/src/drawing/live';
import { HostMessage, type ViewMessage, type ViewQuestion } from '../../server/src/lsp/protocol';
import { isAskDue, marksOf, nextAsk } from './state/asking';
import { type Choices, restore } from './state/choices';
import { pick, select } from './state/selection';
import { again, aim, amend, choose, newSession, receive, type Session } from './state/session';

/** What VS Code gives a webview. */
export interface Host {
  postMessage(message: ViewMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

interface Actions {
  readonly choose: (change: Partial<Choices>) => void;
  readonly amend: (change: Partial<ViewQuestion>) => void;
  readonly select: (key: string | null) => void;
  readonly pick: (plotted: Plotted) => void;
  readonly aim: (top: string | null) => void;
  readonly again: () => void;
  readonly post: (message: ViewMessage) => void;
}

export interface ViewProps {
  readonly session: Session;
  readonly actions: Actions;
}

/** Each `ask` cancels the one before, so a slider that is dragged must leave them time to answer. */
const ASK_MILLISECONDS = 120;

/** Holds the session, and tells the host what follows from each change of it. */
export class Store {
  private session: Session;
  private resting = false;
  private marked = '';

  readonly actions: Actions = {
    choose: (change) => this.update(choose(this.session, change)),
    amend: (change) => this.update(amend(this.session, change)),
    select: (key) => this.update(select(this.session, key)),
    pick: (plotted) => this.update(pick(this.session, plotted)),
    aim: (top) => this.update(aim(this.session, top)),
    again: () => this.update(again(this.session)),
    post: (message) => this.host.postMessage(message),
  };

  constructor(
    private readonly host: Host,
    private readonly show: (props: ViewProps) => void,
  ) {
    this.session = newSession(restore(host.getState()));
  }

  /** Ignores whatever is no message of the host. */
  receive(data: unknown): void {
    const parsed = v.safeParse(HostMessage, data);
    if (!parsed.success) return;
    // An edit moves or drops the marks in the editor, so they are sent anew even if they are the same.
    if (parsed.output.type === 'part' && parsed.output.part.kind === 'outline') this.marked = '';
    this.update(receive(this.session, parsed.output));
  }

  private update(session: Session): void {
    if (session.choices !== this.session.choices) this.host.setState([...session.choices]);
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
