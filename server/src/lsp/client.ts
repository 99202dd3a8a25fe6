import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  Emitter,
  type InitializeParams,
} from 'vscode-languageserver';
import type { Theme } from '../drawing';
import { InitializationOptions, Settings, SETTINGS_SECTION } from './contract';

const Configuration = v.object({ [SETTINGS_SECTION]: Settings });

/** How long requests wait for a client that is slow to tell its settings. */
const PATIENCE_MILLISECONDS = 2000;

/** What the client can do, and what its user has set. */
export class Client {
  capabilities: ClientCapabilities = {};
  options = v.parse(InitializationOptions, {});
  settings = this.options.settings;
  theme?: Theme;
  /** Settles once the client has answered the last question about its settings. */
  settled: Promise<unknown> = Promise.resolve();

  /** The settings that the client last sent unasked. They hold wherever its answers say nothing. */
  private sent = this.settings;
  /** Counts the changes, so that a late answer does not undo a newer one. */
  private version = 0;
  private readonly changes = new Emitter<void>();
  readonly onDidChangeSettings = this.changes.event;

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities;
    this.options = v.parse(v.fallback(InitializationOptions, this.options), initializationOptions);
    this.settings = this.sent = this.options.settings;
  }

  /** Asks for the settings, and to be told when they change. */
  watchSettings(connection: Connection): void {
    void connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION });
    this.pull(connection);
  }

  /** Takes the `settings` of `workspace/didChangeConfiguration`. A client that expects to be asked sends none of ours. */
  configure(connection: Connection, configuration: unknown): void {
    const parsed = v.safeParse(Configuration, configuration);
    if (!parsed.success) return this.pull(connection);
    this.version++;
    this.settled = Promise.resolve();
    this.adopt((this.sent = parsed.output[SETTINGS_SECTION]));
  }

  private pull({ workspace }: Connection): void {
    const version = ++this.version;
    const answered = workspace.getConfiguration(SETTINGS_SECTION).then(
      (answer: object | null) => {
        if (version === this.version) this.adopt(v.parse(Settings, { ...this.sent, ...answer }));
      },
      // A client that refuses keeps the settings that it has.
      () => undefined,
    );
    this.settled = Promise.race([answered, delay(PATIENCE_MILLISECONDS, undefined, { ref: false })]);
  }

  private adopt(settings: Settings): void {
    if (isDeepStrictEqual(settings, this.settings)) return;
    this.settings = settings;
    this.changes.fire();
  }
}
