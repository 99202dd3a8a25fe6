import { commands, TabInputWebview, type WebviewPanel, window } from 'vscode';

/** A panel that has not got the focus by then has lost it to something that the user did. */
const PATIENCE_MILLISECONDS = 3000;

/**
 * Locks the editor group of a panel that was just opened with the focus, if it is alone there, so that files do not
 * open over it. VS Code's command for this acts on the active group, and a new panel is not active at once.
 */
export async function lockGroupOf(panel: WebviewPanel): Promise<void> {
  const isActive = (): boolean => {
    const input = window.tabGroups.activeTabGroup.activeTab?.input;
    return input instanceof TabInputWebview && input.viewType.endsWith(panel.viewType);
  };
  await new Promise<void>((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      for (const listener of listeners) listener.dispose();
      resolve();
    };
    const look = (): void => {
      if (isActive()) end();
    };
    const timer = setTimeout(end, PATIENCE_MILLISECONDS);
    const listeners = [window.tabGroups.onDidChangeTabs(look), window.tabGroups.onDidChangeTabGroups(look)];
    look();
  });
  if (isActive() && window.tabGroups.activeTabGroup.tabs.length === 1)
    await commands.executeCommand('workbench.action.lockEditorGroup');
}
