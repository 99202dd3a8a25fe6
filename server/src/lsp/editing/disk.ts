// The files on the disk that the server may read, and those that it watches.
import { unwatchFile, watchFile } from 'node:fs';
import { URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { Emitter } from 'vscode-languageserver';
import { code } from '../../common';
import { isInside, locate, SourceError } from '../../host/sources';

const POLL_MILLISECONDS = 1000;

export class Disk {
  /** Without trust, a model reads nothing outside the workspace. */
  isTrusted = true;
  private readonly watched = new Map<string, () => void>();
  private readonly changes = new Emitter<URI>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly services: LangiumSharedServices) {}

  get folders(): URI[] {
    const folders = this.services.workspace.WorkspaceManager.workspaceFolders ?? [];
    return folders.map(({ uri }) => URI.parse(uri)).filter(({ scheme }) => scheme === 'file');
  }

  isInWorkspace(file: string): boolean {
    return isInside(
      file,
      this.folders.map(({ fsPath }) => fsPath),
    );
  }

  /** Where a path in a document leads. Throws `SourceError`. */
  locate(path: string, from: URI): string {
    const why =
      from.scheme === 'untitled'
        ? `This text is not saved, so ${code(path)} cannot be found. Save it beside the files that it names.`
        : `This document is not a file on a disk, so ${code(path)} cannot be read.`;
    const file = locate(path, from.scheme === 'file' ? from.fsPath : new SourceError(why));
    if (this.mayRead(file)) return file;
    throw new SourceError(`${code(path)} is outside the workspace. It is read once you trust the workspace.`);
  }

  mayRead(file: string): boolean {
    return this.isTrusted || this.isInWorkspace(file);
  }

  /** These and no others, whether they exist or not. A client reports no change outside its workspace. */
  watch(files: ReadonlySet<string>): void {
    for (const [file, listener] of this.watched) {
      if (files.has(file)) continue;
      unwatchFile(file, listener);
      this.watched.delete(file);
    }
    for (const file of files) {
      if (this.watched.has(file)) continue;
      const listener = (): void => void this.changes.fire(URI.file(file));
      watchFile(file, { persistent: false, interval: POLL_MILLISECONDS }, listener);
      this.watched.set(file, listener);
    }
  }
}
