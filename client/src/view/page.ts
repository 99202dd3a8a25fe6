import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri, type Webview } from 'vscode';

/**
 * The page holds the view's bundle and may load nothing. Linked files would pass through a service worker,
 * which in a browser can drop them while another webview is open.
 */
export function loadPage(webview: Webview, extension: Uri): void {
  const data = (name: string, type: string): string =>
    `data:${type};charset=utf-8;base64,${readFileSync(Uri.joinPath(extension, 'dist', name).fsPath, 'base64')}`;
  const nonce = randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Attack scenarios</title>
    <link nonce="${nonce}" rel="stylesheet" href="${data('webview.css', 'text/css')}">
  </head>
  <body>
    <div id="app"></div>
    <script nonce="${nonce}" src="${data('webview.js', 'text/javascript')}"></script>
  </body>
</html>`;
}
