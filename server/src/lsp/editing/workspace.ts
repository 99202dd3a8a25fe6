// Each file stands alone: the server knows the open documents, and never reads the disk.
import type { DocumentState, LangiumCoreServices, TextDocument } from 'langium';
import { DefaultDocumentBuilder, DefaultServiceRegistry, DefaultWorkspaceManager, URI } from 'langium';
import { DefaultDocumentUpdateHandler, type LangiumSharedServices } from 'langium/lsp';
import type { CancellationToken, FileSystemWatcher, TextDocumentChangeEvent } from 'vscode-languageserver';

/** Serves any URI, as an untitled document has no `.dft` ending. */
export class OneLanguageRegistry extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

export class UnindexedWorkspace extends DefaultWorkspaceManager {
  protected override traverseFolder(): Promise<void> {
    return Promise.resolve();
  }
}

export class OpenDocumentsHandler extends DefaultDocumentUpdateHandler {
  /** Langium clears the diagnostics of a document that it is told is deleted. */
  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.fireDocumentUpdate([], [URI.parse(document.uri)]);
  }

  override didChangeWatchedFiles(): void {}

  protected override getWatchers(): FileSystemWatcher[] {
    return [];
  }
}

/** A request that follows an edit at once would otherwise be answered from the tree of the text before it. */
export class PatientBuilder extends DefaultDocumentBuilder {
  constructor(private readonly services: LangiumSharedServices) {
    super(services);
  }

  override waitUntil(state: DocumentState, cancel?: CancellationToken): Promise<void>;
  override waitUntil(state: DocumentState, uri?: URI, cancel?: CancellationToken): Promise<URI>;
  override async waitUntil(_: DocumentState, uri?: URI | CancellationToken): Promise<URI | void> {
    await this.workspaceManager().ready;
    return this.services.workspace.WorkspaceLock.read(() => (URI.isUri(uri) ? uri : undefined));
  }

  /** References link when they are used, and none leads to another file. */
  protected override shouldLink(): boolean {
    return false;
  }
}
