import {
  Position,
  Range,
  Selection,
  type TextDocument,
  TextEditorRevealType,
  ViewColumn,
  window,
} from 'vscode';
import { editorOf } from '../documents';

interface LineAndColumn {
  /** Counted from 1, as is `column`. */
  readonly line: number;
  readonly column?: number;
  readonly focus?: boolean;
}

/** Shows a place in the document's editor, which never covers the view in `viewColumn`. */
export async function reveal(
  document: TextDocument,
  { line, column = 1, focus }: LineAndColumn,
  viewColumn: ViewColumn | undefined,
): Promise<void> {
  const editor = await window.showTextDocument(document, {
    viewColumn:
      editorOf(document)?.viewColumn ?? (viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One),
    preserveFocus: !focus,
    // A preview would replace the model's own file, if that is one too.
    preview: false,
  });
  const position = document.validatePosition(new Position(line - 1, column - 1));
  editor.selection = new Selection(position, position);
  editor.revealRange(new Range(position, position), TextEditorRevealType.InCenterIfOutsideViewport);
}
