import { type Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import { nameOf } from './documents';

const panels = new Map<string, WebviewPanel>();

/**
 * Shows a report rendered, in an editor tab that takes the place of an earlier one for the same file. This works
 * where the user's browser cannot reach the file. The page may run nothing and load nothing.
 */
export function showReport(file: Uri, html: string, title = nameOf(file)): void {
  const key = file.toString();
  const options = {
    enableScripts: false,
    enableForms: false,
    localResourceRoots: [],
    enableFindWidget: true,
  };
  const panel =
    panels.get(key) ?? window.createWebviewPanel('aftermath.report', title, ViewColumn.One, options);
  if (panels.has(key)) panel.reveal();
  else panel.onDidDispose(() => panels.delete(key));
  panels.set(key, panel);
  panel.webview.html = html;
}
