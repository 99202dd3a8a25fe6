import { type Disposable, OverviewRulerLane, Range, ThemeColor, type Uri, window, workspace } from 'vscode';
import { groupedBy } from '../../../server/src/common/lists';
import type { ViewMessage } from '../../../server/src/lsp/protocol';

type Marking = Extract<ViewMessage, { type: 'mark' }>;

/** Marks the steps of the selected scenario in the editors of their files. */
export class Marks implements Disposable {
  private marking?: Marking;

  private readonly decoration = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('editor.wordHighlightStrongBackground'),
    overviewRulerColor: new ThemeColor('editorOverviewRuler.wordHighlightStrongForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
    after: { margin: '0 0 0 1.5em', color: new ThemeColor('editorCodeLens.foreground') },
  });

  private readonly listeners = [
    window.onDidChangeVisibleTextEditors(() => this.draw()),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      // Marks that are drawn move with the text, but these line numbers are no longer good for a new editor.
      if (contentChanges.length > 0 && this.stepsIn(document.uri).length > 0) this.marking = undefined;
    }),
  ];

  set(marking?: Marking): void {
    this.marking = marking;
    this.draw();
  }

  dispose(): void {
    for (const disposable of [this.decoration, ...this.listeners]) disposable.dispose();
  }

  private draw(): void {
    for (const editor of window.visibleTextEditors) {
      const { uri, lineCount } = editor.document;
      const steps = this.stepsIn(uri).filter(({ line }) => line <= lineCount);
      // The copies of a template's step share its line.
      const marks = groupedBy(steps, ({ line, forced }) => `${line} ${forced}`).map(([{ line, forced }]) => ({
        range: new Range(line - 1, 0, line - 1, Number.MAX_SAFE_INTEGER),
        renderOptions: { after: { contentText: forced ? '◂ forced' : '◂ step' } },
      }));
      editor.setDecorations(this.decoration, marks);
    }
  }

  private stepsIn(uri: Uri): Marking['steps'] {
    const { marking } = this;
    return marking?.steps.filter(({ file = marking.uri }) => file === uri.toString()) ?? [];
  }
}
