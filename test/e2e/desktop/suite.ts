// Runs inside an extension host, and sees the extension through the API of VS Code.
import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';

const { commands, languages, window, workspace } = vscode;

async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + 90_000;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

export async function run(): Promise<void> {
  const extension = vscode.extensions.getExtension('aftermath.aftermath');
  assert.ok(extension);
  assert.deepEqual(Object.keys(extension.packageJSON.contributes.configurationDefaults), ['[dft]']);
  const example = await workspace.openTextDocument(
    vscode.Uri.joinPath(extension.extensionUri, 'examples/iot.dft'),
  );
  assert.equal(example.languageId, 'dft');
  const document = await workspace.openTextDocument({ language: 'dft', content: example.getText() });
  const editor = await window.showTextDocument(document);
  const { uri } = document;

  await eventually(async () => {
    const all = new vscode.Range(0, 0, document.lineCount - 1, 0);
    const hints = await commands.executeCommand<vscode.InlayHint[]>(
      'vscode.executeInlayHintProvider',
      uri,
      all,
    );
    // A hint ends in blanks, which keep room for its mark when it turns old.
    assert.equal(String(hints[0]?.label).trimEnd(), '2 scenarios: cheapest $180, fastest 11.5 h');
  });

  const leaf = document.positionAt(document.getText().indexOf('find_WLAN'));
  const [hover] = await commands.executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', uri, leaf);
  assert.match((hover.contents[0] as vscode.MarkdownString).value, /data:image\/svg\+xml/);

  await commands.executeCommand('aftermath.synthesize');
  await eventually(() => {
    const labels = window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
    assert.match(labels.join('\n'), /^Scenarios: Untitled/m);
  });

  await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '"extra" or "missing";\n'));
  await eventually(() => assert.match(languages.getDiagnostics(uri)[0]?.message ?? '', /missing/));
}
