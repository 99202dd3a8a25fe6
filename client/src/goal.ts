import { type TextDocument, window } from 'vscode';
import { editorOf } from './documents';
import type { Server } from './server';

/** The node at the cursor, or else the gate that the user picks. */
export async function chosenGoal(server: Server, document: TextDocument): Promise<string | undefined> {
  const editor =
    window.activeTextEditor?.document === document ? window.activeTextEditor : editorOf(document);
  const offset = editor ? document.offsetAt(editor.selection.active) : 0;
  const goals = await server.goalsAt(document.uri.toString(), offset);
  if (editor && goals?.here !== undefined) return goals.here;
  if (!goals?.gates.length) throw new Error('Put the cursor on a gate or a step first.');
  // In a label, `$(` starts an icon.
  const items = goals.gates.map((name) => ({ name, label: name.replaceAll('$(', '\\$(') }));
  return (await window.showQuickPick(items, { title: 'Synthesize from which gate?' }))?.name;
}
