import {
  type Disposable,
  type TextDocument,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
} from 'vscode';
import type { Renamings } from '../../../server/src/lsp/contract';
import type { ViewQuestion } from '../../../server/src/lsp/protocol';
import { editorOf } from '../documents';
import type { Server } from '../server';
import type { KeptChoices } from './kept';
import { lockGroupOf } from './lock';
import { Panel } from './panel';

/** Opens the one panel beside the file, and brings it back after a reload. */
export class ScenarioView implements WebviewPanelSerializer, Disposable {
  static readonly type = 'aftermath.scenarios';
  private panel?: Panel;

  constructor(
    private readonly extension: Uri,
    private readonly server: Server,
    private readonly kept: KeptChoices,
  ) {}

  get document(): TextDocument | undefined {
    return this.panel?.document;
  }

  /** What is chosen in the view, if it is open on this file. */
  questionOn(document: TextDocument): ViewQuestion | undefined {
    return document === this.document ? this.panel?.question : undefined;
  }

  /** With no `goal`, from the file's own top. The tree then opens on any `selected` scenario. */
  async synthesize(document: TextDocument, goal: string | null = null, selected?: string): Promise<void> {
    (await this.openBeside(document)).synthesize(document, goal, selected);
  }

  async showAutomaton(document: TextDocument, node: string): Promise<void> {
    (await this.openBeside(document)).showAutomaton(document, node);
  }

  /** A rename in a template changes the names of the model in the view too. */
  edited(document: TextDocument, renamings: Renamings): void {
    const shown = this.document;
    const renaming = shown && renamings[shown.uri.toString()];
    if (shown && (shown === document || renaming)) this.panel?.edited(shown, { renaming });
  }

  deserializeWebviewPanel(host: WebviewPanel): Promise<void> {
    // A restored tab wakes only when it is shown, and by then the command may have opened another.
    if (this.panel) host.dispose();
    else this.adopt(host);
    return Promise.resolve();
  }

  dispose(): void {
    this.panel?.host.dispose();
  }

  private async openBeside(document: TextDocument): Promise<Panel> {
    let editor = editorOf(document);
    if (!this.panel) editor ??= await window.showTextDocument(document);
    // `Beside` goes by the active group, which may be the walkthrough's, and would then cover the file.
    const beside = editor?.viewColumn ? editor.viewColumn + 1 : ViewColumn.Beside;
    if (this.panel) {
      const { host } = this.panel;
      if (!host.visible) host.reveal(host.viewColumn === editor?.viewColumn ? beside : host.viewColumn, true);
      return this.panel;
    }
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const panel = this.adopt(
      window.createWebviewPanel(ScenarioView.type, 'Attack scenarios', beside, options),
    );
    await lockGroupOf(panel.host);
    if (editor) await window.showTextDocument(document, editor.viewColumn);
    return panel;
  }

  private adopt(host: WebviewPanel): Panel {
    host.onDidDispose(() => (this.panel = undefined));
    return (this.panel = new Panel(host, this.extension, this.server, this.kept));
  }
}
