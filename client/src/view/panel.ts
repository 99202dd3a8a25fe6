import * as v from 'valibot';
import {
  commands,
  type Disposable,
  type TextDocument,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/lsp/contract';
import {
  type HostMessage,
  type Renaming,
  ViewMessage,
  type ViewQuestion,
} from '../../../server/src/lsp/protocol';
import { restore } from '../../webview/state/choices';
import { isModel, nameOf, openDocument } from '../documents';
import { exportDocument } from '../export';
import { showFailure } from '../notify';
import type { Server } from '../server';
import { Asker } from './asker';
import type { KeptChoices } from './kept';
import { Marks } from './marks';
import { loadPage } from './page';
import { reveal } from './reveal';

/** One open scenario view. It follows the active model and its edits, until it is closed. */
export class Panel {
  document?: TextDocument;
  private ready = false;
  /** Asked for before the page could hear it. */
  private readonly pending: HostMessage[] = [];
  private readonly marks = new Marks();
  private readonly asker: Asker;

  constructor(
    readonly host: WebviewPanel,
    extension: Uri,
    private readonly server: Server,
    private readonly kept: KeptChoices,
  ) {
    this.asker = new Asker(server, (message) => this.post(message));
    const disposables: Disposable[] = [
      this.marks,
      server.onDidChangeSources(({ uri, isEdit }) => {
        if (isEdit && uri === this.document?.uri.toString()) this.edited(this.document, { again: true });
      }),
      host.webview.onDidReceiveMessage((message) => {
        const parsed = v.safeParse(ViewMessage, message);
        if (parsed.success) this.receive(parsed.output).catch(showFailure);
      }),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor?.document)),
      // This is how an untitled file that is given our language announces itself.
      workspace.onDidOpenTextDocument(() => this.follow(window.activeTextEditor?.document)),
      workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.show(modelInSight(document));
      }),
    ];
    host.onDidDispose(() => {
      this.ready = false;
      this.asker.drop();
      if (this.document) server.sendQuestion(this.document.uri);
      for (const disposable of disposables) disposable.dispose();
    });
    host.iconPath = Uri.joinPath(extension, 'media', 'icon.png');
    loadPage(host.webview, extension);
    this.show(modelInSight());
  }

  /** What is chosen in the view for the file that it shows. */
  get question(): ViewQuestion | undefined {
    return this.document && restore(this.kept.of(this.document.uri)).question;
  }

  /** With `again`, the view asks anew even if it has an answer for this text. */
  show(document: TextDocument | undefined, cause: { again?: boolean; renaming?: Renaming } = {}): void {
    if (document !== this.document) this.marks.set(undefined);
    if (this.document && document !== this.document) this.server.sendQuestion(this.document.uri);
    this.document = document;
    this.tellQuestion();
    this.host.title = document ? `Scenarios: ${nameOf(document.uri)}` : 'Attack scenarios';
    if (document) {
      const { uri, version } = document;
      this.post({
        type: 'file',
        uri: uri.toString(),
        name: nameOf(uri),
        version,
        ...cause,
        choices: this.kept.of(uri),
      });
    } else {
      this.asker.drop();
      this.post({ type: 'noFile' });
    }
  }

  /** With `again`, the edit was to a file that the document includes or uses. */
  edited(document: TextDocument, cause: { again?: boolean; renaming?: Renaming }): void {
    if (workspace.getConfiguration(SETTINGS_SECTION).get('liveAnalysis')) this.show(document, cause);
    else this.post({ type: 'edited', uri: document.uri.toString(), renaming: cause.renaming });
  }

  showAutomaton(document: TextDocument, node: string): void {
    this.show(document);
    this.order({ type: 'showAutomaton', uri: document.uri.toString(), node });
  }

  synthesize(document: TextDocument, goal: string | null, selected?: string): void {
    this.show(document, { again: true });
    this.order({ type: 'goal', uri: document.uri.toString(), node: goal, selected });
  }

  private order(message: HostMessage): void {
    if (this.ready) this.post(message);
    else this.pending.push(message);
  }

  /** It stays on a model while the user works in one of that model's files. */
  private follow(document: TextDocument | undefined): void {
    if (!isModel(document) || document === this.document) return;
    const others = this.document ? this.server.otherFilesOf(this.document.uri) : [];
    if (!others.includes(document.uri.toString())) this.show(document);
  }

  private async holderOf(model: TextDocument, { file }: { file?: string }): Promise<TextDocument> {
    const isSource = file !== undefined && this.server.otherFilesOf(model.uri).includes(file);
    return isSource ? workspace.openTextDocument(Uri.parse(file)) : model;
  }

  private async receive(message: ViewMessage): Promise<void> {
    const document = 'uri' in message ? openDocument(message.uri) : undefined;
    switch (message.type) {
      case 'ready':
        this.ready = true;
        this.asker.drop();
        this.show(this.document);
        for (const order of this.pending.splice(0)) this.post(order);
        return;
      case 'ask':
        return this.asker.ask(message);
      case 'cancel':
        return this.asker.cancel(message.id);
      case 'keep':
        this.kept.keep(message.uri, message.choices);
        return this.tellQuestion();
      case 'mark':
        return this.marks.set(message);
      case 'reveal':
        if (isModel(document))
          await reveal(await this.holderOf(document, message), message, this.host.viewColumn);
        return;
      case 'export':
        if (isModel(document)) await exportDocument(this.server, document, message.format, this.question);
        return;
      case 'openTimeLimit':
        await commands.executeCommand('workbench.action.openSettings', `${SETTINGS_SECTION}.timeLimit`);
    }
  }

  private tellQuestion(): void {
    if (this.document) this.server.sendQuestion(this.document.uri, this.question);
  }

  private post(message: HostMessage): void {
    if (this.ready) void this.host.webview.postMessage(message);
  }
}

function modelInSight(except?: TextDocument): TextDocument | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors]
    .map((editor) => editor?.document)
    .find((document) => document !== except && isModel(document));
}
