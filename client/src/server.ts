import { randomUUID } from 'node:crypto';
import { type CancellationToken, ColorThemeKind, EventEmitter, type Uri, window, workspace } from 'vscode';
import {
  type DynamicFeature,
  ExecuteCommandRequest,
  LanguageClient,
  ProgressType,
  RenameRequest,
  type StaticFeature,
  TransportKind,
} from 'vscode-languageclient/node';
import type { Theme } from '../../server/src/drawing/palette';
import {
  type Goals,
  GOALS_COMMAND,
  QUESTION_CHANGED,
  type RenameEdit,
  SETTINGS_SECTION,
  SHOW_AUTOMATON,
  SOURCES_CHANGED,
  type SourcesChange,
  THEME_CHANGED,
  VIEW_COMMAND,
} from '../../server/src/lsp/contract';
import type { ViewQuestion } from '../../server/src/lsp/protocol';
import type { ViewPart, ViewRequest } from '../../server/src/lsp/protocol';
import { LANGUAGE } from './documents';
import { withLateProgress } from './progress';

class Client extends LanguageClient {
  /** The extension registers the server's commands itself, with their dialogs and views. */
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ('registrationType' in feature && feature.registrationType.method === ExecuteCommandRequest.method)
      return;
    super.registerFeature(feature);
  }
}

/** The language server, as the commands and the view use it. */
export class Server {
  private readonly client: LanguageClient;
  private readonly questions = new Map<string, ViewQuestion>();
  private readonly others = new Map<string, readonly string[]>();
  private isRestarted = false;
  private readonly sourceChanges = new EventEmitter<SourcesChange>();
  readonly onDidChangeSources = this.sourceChanges.event;

  constructor(module: string, onRename: (edit: RenameEdit) => void) {
    const run = { module, transport: TransportKind.ipc };
    this.client = new Client(
      SETTINGS_SECTION,
      'Aftermath',
      { run, debug: { ...run, options: { execArgv: ['--inspect=6009'] } } },
      {
        documentSelector: [{ language: LANGUAGE }],
        synchronize: { configurationSection: SETTINGS_SECTION },
        initializationOptions: () => ({
          settings: workspace.getConfiguration(SETTINGS_SECTION),
          hoverImages: true,
          scenarioView: true,
          trusted: workspace.isTrusted,
        }),
        middleware: {
          // A server that starts after the view, or starts again, has not heard the view's question.
          didOpen: async (document, next) => {
            this.others.delete(document.uri.toString());
            await next(document);
            const question = this.questions.get(document.uri.toString());
            if (question) this.sendQuestion(document.uri, question);
          },
          // The library's own hook for a rename gets the edit without what the server has added to it.
          async sendRequest(type, params, token, next) {
            const result = await next(type, params, token);
            if (result && type === RenameRequest.type) onRename(result);
            return result;
          },
        },
        markdown: { isTrusted: { enabledCommands: [SHOW_AUTOMATON] } },
      },
    );
    this.client.onNotification(SOURCES_CHANGED, (change: SourcesChange) => {
      // After a restart, the same model may reach other files.
      const isEdit = change.isEdit || this.isRestarted;
      this.others.set(change.uri, change.others);
      this.sourceChanges.fire({ ...change, isEdit });
    });
    this.client.onDidChangeState(() => this.sendTheme());
    // The client tells the user itself when the server does not start.
    this.client.start().catch(() => undefined);
  }

  /** The server learns only at its start which folders it may read. */
  async restart(): Promise<void> {
    this.isRestarted = true;
    if (this.client.isRunning()) await this.client.restart();
  }

  /** The URIs of the files that an open model includes or uses. */
  otherFilesOf(uri: Uri): readonly string[] {
    return this.others.get(uri.toString()) ?? [];
  }

  /** Runs a command, which the user can cancel if it takes long. */
  run<Result>(title: string, command: string, args: unknown[]): Promise<Result> {
    // With a token of ours, the server opens no second progress.
    const params = { command, arguments: args, workDoneToken: randomUUID() };
    return withLateProgress(
      title,
      (token) => this.client.sendRequest(ExecuteCommandRequest.type, params, token) as Promise<Result>,
    );
  }

  async goalsAt(uri: string, offset: number): Promise<Goals | null> {
    const params = { command: GOALS_COMMAND, arguments: [uri, offset] };
    return (await this.client.sendRequest(ExecuteCommandRequest.type, params)) as Goals | null;
  }

  async viewParts(
    uri: string,
    request: ViewRequest,
    token: CancellationToken,
    onPart: (part: ViewPart) => void,
  ): Promise<void> {
    const channel = randomUUID();
    const listener = this.client.onProgress(new ProgressType<ViewPart>(), channel, onPart);
    try {
      const params = { command: VIEW_COMMAND, arguments: [uri, request, channel] };
      await this.client.sendRequest(ExecuteCommandRequest.type, params, token);
    } finally {
      listener.dispose();
    }
  }

  /** Tells what the view asks of a file, so that its hints follow. With no question, they are the file's own. */
  sendQuestion(uri: Uri, question?: ViewQuestion): void {
    if (question) this.questions.set(uri.toString(), question);
    else this.questions.delete(uri.toString());
    if (this.client.isRunning())
      void this.client.sendNotification(QUESTION_CHANGED, { uri: uri.toString(), question });
  }

  sendTheme(): void {
    const light = [ColorThemeKind.Light, ColorThemeKind.HighContrastLight].includes(
      window.activeColorTheme.kind,
    );
    const theme: Theme = light ? 'light' : 'dark';
    if (this.client.isRunning()) void this.client.sendNotification(THEME_CHANGED, { theme });
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }
}
