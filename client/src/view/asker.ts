import { CancellationTokenSource } from 'vscode';
import { ResponseError } from 'vscode-languageclient/node';
import type { FailureData } from '../../../server/src/lsp/contract';
import type { HostMessage, ViewMessage } from '../../../server/src/lsp/protocol';
import { isCancellation, messageOf } from '../notify';
import type { Server } from '../server';

/** Relays the view's questions to the server, one at a time, and the answers back. */
export class Asker {
  private latest?: { readonly id: number; readonly source: CancellationTokenSource };

  constructor(
    private readonly server: Server,
    private readonly post: (message: HostMessage) => void,
  ) {}

  async ask({ id, uri, request }: Extract<ViewMessage, { type: 'ask' }>): Promise<void> {
    this.drop();
    const asked = (this.latest = { id, source: new CancellationTokenSource() });
    // A page that is loaded again starts its ids anew, so an old answer could pass for a new one.
    const answer = (message: HostMessage): void => {
      if (this.latest === asked) this.post(message);
    };
    try {
      await this.server.viewParts(uri, request, asked.source.token, (part) =>
        answer({ type: 'part', id, part }),
      );
      answer({ type: 'done', id });
    } catch (error) {
      const { errors, isGoalGone } = ((error instanceof ResponseError && error.data) || {}) as FailureData;
      if (isCancellation(error)) answer({ type: 'done', id, cancelled: true });
      else if (errors) answer({ type: 'errors', id, errors });
      else if (isGoalGone) answer({ type: 'noGoal', id });
      else answer({ type: 'failed', id, message: messageOf(error) });
    }
  }

  /** The view still hears how the question ends. */
  cancel(id: number): void {
    if (this.latest?.id === id) this.latest.source.cancel();
  }

  /** The view hears no more of the question. */
  drop(): void {
    this.latest?.source.cancel();
    this.latest = undefined;
  }
}
