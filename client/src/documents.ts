import { posix } from 'node:path';
import { type TextDocument, type TextEditor, Uri, window, workspace } from 'vscode';

export const LANGUAGE = 'dft';

export function isModel(document: TextDocument | undefined): document is TextDocument {
  return document?.languageId === LANGUAGE && !document.isClosed;
}

export function nameOf(uri: Uri): string {
  return posix.basename(uri.path);
}

export function openDocument(uri: string): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

export function editorOf(document: TextDocument): TextEditor | undefined {
  return window.visibleTextEditors.find((editor) => editor.document === document);
}

/**
 * The model that a command is about: the one that a menu or link names, else the active one, else the one in
 * the view, else one in sight, else the only one that is open.
 */
export async function chosenDocument(target?: Uri | string, inView?: TextDocument): Promise<TextDocument> {
  const candidates = target
    ? [await workspace.openTextDocument(typeof target === 'string' ? Uri.parse(target) : target)]
    : [
        window.activeTextEditor?.document,
        inView,
        ...window.visibleTextEditors.map(({ document }) => document),
      ];
  const open = workspace.textDocuments.filter(isModel);
  const document = candidates.find(isModel) ?? (open.length === 1 ? open[0] : undefined);
  if (!document) throw new Error('Go to a .dft file first, or run "Aftermath: Open an example".');
  return document;
}
