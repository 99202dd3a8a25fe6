import {
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Event,
  Message,
  type MessageReader,
  type MessageWriter,
  type NotificationMessage,
  type RequestMessage,
  type ResponseMessage,
} from 'vscode-languageserver';
import type { Client } from '../client';
import { fitNotification, fitResult } from './fit';
import { isOffered } from './offers';
import { Spellings } from './spellings';

export interface Transport {
  readonly reader: MessageReader;
  readonly writer: MessageWriter;
}

type Id = RequestMessage['id'];

/** A client that leaves may still have messages on their way. They are done when none has come for so long. */
const DRAIN_MILLISECONDS = 500;

/**
 * Every message between the client and the server passes through here, so that no feature has to know
 * LSP's life cycle or what the client has declared. To the server it is the transport.
 */
export class Gateway implements Transport {
  readonly reader: MessageReader;
  readonly writer: MessageWriter;

  private phase: 'new' | 'running' | 'shut down' = 'new';
  /** The client's requests, and the server's registrations, that have no answer yet. */
  private readonly clientRequests = new Map<Id, RequestMessage>();
  private readonly registrations = new Set<Id>();
  private toServer: DataCallback = () => undefined;
  private written = Promise.resolve();
  private readonly spellings = new Spellings();
  private drain?: NodeJS.Timeout;

  constructor(
    private readonly transport: Transport,
    private readonly client: Pick<Client, 'capabilities' | 'options'>,
  ) {
    // The gateway deals with a broken or closed transport itself.
    const quiet = { onError: Event.None, onClose: Event.None, dispose: () => undefined };
    this.reader = {
      ...quiet,
      onPartialMessage: transport.reader.onPartialMessage,
      listen: (callback) => this.listen(callback),
    };
    this.writer = { ...quiet, end: () => undefined, write: (message) => this.fromServer(message) };
  }

  private listen(toServer: DataCallback): Disposable {
    const { reader } = this.transport;
    this.toServer = toServer;
    reader.onError((error) => {
      if (error instanceof SyntaxError) this.refuse(null, ErrorCodes.ParseError, error.message);
    });
    reader.onClose(() => this.exitOnceDrained());
    return reader.listen((message) => this.fromClient(message));
  }

  private fromClient(message: Message): void {
    this.drain?.refresh();
    if (Message.isRequest(message)) this.admit(message);
    else if (Message.isNotification(message)) {
      if (message.method === 'textDocument/didOpen') this.spellings.learn(message.params);
      if (message.method === 'exit') {
        this.exitOnceDrained();
        if (this.clientRequests.size === 0) void this.written.then(() => this.toServer(message));
      } else if (this.phase === 'running') this.toServer(message);
    } else if (Message.isResponse(message)) {
      // Langium does not wait for its registrations, so a refusal would be an unhandled rejection.
      this.toServer(this.registrations.delete(message.id) ? response(message.id, { result: null }) : message);
    } else this.refuse(null, ErrorCodes.InvalidRequest, 'This is no request, notification or response.');
  }

  private admit(request: RequestMessage): void {
    const { id, method } = request;
    if (this.phase === 'shut down')
      return this.refuse(id, ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (this.phase === 'new' && method !== 'initialize')
      return this.refuse(id, ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.');
    if (this.phase === 'running' && method === 'initialize')
      return this.refuse(id, ErrorCodes.InvalidRequest, 'The server is already initialized.');

    this.phase = method === 'shutdown' ? 'shut down' : 'running';
    if (method === 'shutdown') {
      // Work that is cut off then says so, and does not pass for done.
      for (const id of this.clientRequests.keys()) this.toServer(notification('$/cancelRequest', { id }));
    }
    this.clientRequests.set(id, request);
    this.toServer(request);
  }

  /** The server's library ends the process: with 0 after a `shutdown`, and otherwise with 1. */
  private exitOnceDrained(): void {
    this.drain ??= setTimeout(() => this.toServer(notification('exit')), DRAIN_MILLISECONDS);
  }

  private async fromServer(message: Message): Promise<void> {
    const { capabilities, options } = this.client;
    if (Message.isRequest(message)) {
      if (this.phase !== 'running' || !isOffered(message, capabilities))
        return this.toServer(response(message.id, { result: null }));
      if (message.method === 'client/registerCapability') this.registrations.add(message.id);
      return this.toClient(message);
    }
    if (Message.isNotification(message)) return this.toClient(fitNotification(message, capabilities));

    const { id, result, error } = message as ResponseMessage;
    const request = this.clientRequests.get(id);
    this.clientRequests.delete(id);
    this.drain?.refresh();
    // The client may try again.
    if (error && request?.method === 'initialize') this.phase = 'new';
    return this.toClient(
      request && result
        ? response(id, { result: fitResult(result, request, capabilities, options.scenarioView) })
        : message,
    );
  }

  private refuse(id: Id, code: number, message: string): void {
    void this.toClient(response(id, { error: { code, message } }));
  }

  /** Writing fails only when the client has gone, and then the input ends too. */
  private toClient(message: Message): Promise<void> {
    return (this.written = this.transport.writer
      .write(this.spellings.restoredIn(message))
      .catch(() => undefined));
  }
}

function response(id: Id, outcome: Pick<ResponseMessage, 'result' | 'error'>): ResponseMessage {
  return { jsonrpc: '2.0', id, ...outcome };
}

function notification(method: string, params?: object): NotificationMessage {
  return { jsonrpc: '2.0', method, params };
}
