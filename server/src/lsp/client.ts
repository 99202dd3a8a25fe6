import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { type ClientCapabilities, Emitter, type InitializeParams } from 'vscode-languageserver';
import type { Theme } from '../drawing';
import { InitializationOptions, Settings, SETTINGS_SECTION } from './contract';

const Configuration = v.object({ [SETTINGS_SECTION]: Settings });

/** What the client can do, and what its user has set. */
export class Client {
  capabilities: ClientCapabilities = {};
  options = v.parse(InitializationOptions, {});
  settings = this.options.settings;
  theme?: Theme;

  private readonly changes = new Emitter<void>();
  readonly onDidChangeSettings = this.changes.event;

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities;
    this.options = v.parse(v.fallback(InitializationOptions, this.options), initializationOptions);
    this.settings = this.options.settings;
  }

  /** Takes the `settings` of `workspace/didChangeConfiguration`, which may be about other sections only. */
  configure(configuration: unknown): void {
    const parsed = v.safeParse(Configuration, configuration);
    if (!parsed.success || isDeepStrictEqual(parsed.output[SETTINGS_SECTION], this.settings)) return;
    this.settings = parsed.output[SETTINGS_SECTION];
    this.changes.fire();
  }
}
