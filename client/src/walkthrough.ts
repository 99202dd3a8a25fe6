import { commands, type TextDocument, window } from 'vscode';
import { editorOf } from './documents';

/**
 * The walkthrough opens a model on its right, where the view would make a third column. So the model moves into
 * the walkthrough's column first, and the walkthrough stays as a tab behind it.
 */
export async function moveOverWalkthrough(document: TextDocument): Promise<void> {
  const column: number | undefined = editorOf(document)?.viewColumn;
  const groups = window.tabGroups.all;
  if (column === undefined || column !== groups.length) return;
  const left = groups.find(({ viewColumn }) => viewColumn + 1 === column)?.activeTab;
  // The API gives VS Code's own pages no input, and has no other way to tell them.
  if (!left || left.input !== undefined) return;
  await window.showTextDocument(document, column);
  await commands.executeCommand('workbench.action.moveEditorToPreviousGroup');
  await window.showTextDocument(document, column - 1);
}
