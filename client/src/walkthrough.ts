// A walkthrough takes the focus back a moment after it shows a step, which makes its group the active one again.
// So editors are placed by the number of their column, and never through the active group or a `toSide` link.
import { type TabGroup, TabInputText, TabInputWebview, type TextEditor, window } from 'vscode';

/** The API gives VS Code's own pages no input, and has no other way to tell them. */
function showsWalkthrough({ activeTab }: TabGroup): boolean {
  return activeTab !== undefined && activeTab.input === undefined;
}

/** Where a new model opens while the walkthrough is active: beside it, unless the view has taken that room. */
export function columnBesideWalkthrough(): number | undefined {
  const { all, activeTabGroup: active } = window.tabGroups;
  if (!showsWalkthrough(active)) return undefined;
  if (all.length === 1) return active.viewColumn + 1;
  return (
    all.find((group) => group !== active && !(group.activeTab?.input instanceof TabInputWebview)) ?? active
  ).viewColumn;
}

/**
 * A model on the right of the walkthrough would leave the view a third column. So the model moves into the
 * walkthrough's column first, and the walkthrough stays as a tab behind it. Gives the model's editor.
 */
export async function moveOverWalkthrough(editor: TextEditor): Promise<TextEditor> {
  const { document, selection } = editor;
  const { all } = window.tabGroups;
  const column: number | undefined = editor.viewColumn;
  const left = all.find(({ viewColumn }) => viewColumn + 1 === column);
  if (column !== all.length || !left || !showsWalkthrough(left)) return editor;
  const moved = await window.showTextDocument(document, {
    viewColumn: left.viewColumn,
    selection,
    preview: false,
  });
  // With the text open in another group, closing its old tab asks nothing and loses nothing.
  const old = window.tabGroups.all
    .at(-1)
    ?.tabs.find(
      ({ input }) => input instanceof TabInputText && input.uri.toString() === document.uri.toString(),
    );
  if (old) await window.tabGroups.close(old, true);
  return moved;
}
