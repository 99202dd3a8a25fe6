// Each file stands alone: the server knows the open documents, and never reads the disk.
import {
  type AstNodeDescription,
  DefaultLinker,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  type LangiumCoreServices,
  MultiMap,
  type ScopeComputation,
  type TextDocument,
  URI,
} from 'langium';
import { DefaultDocumentUpdateHandler, type LangiumSharedServices } from 'langium/lsp';
import type { FileSystemWatcher, TextDocumentChangeEvent } from 'vscode-languageserver';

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
  constructor(private readonly services: LangiumSharedServices) {
    super(services);
  }

  /** Adds the document at once, since a request may arrive before its first build. */
  didOpenDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    const { LangiumDocuments: documents, LangiumDocumentFactory: factory } = this.services.workspace;
    if (!documents.hasDocument(URI.parse(document.uri)))
      documents.addDocument(factory.fromTextDocument(document));
  }

  /** Langium clears the diagnostics of a document that it is told is deleted. */
  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.fireDocumentUpdate([], [URI.parse(document.uri)]);
  }

  override didChangeWatchedFiles(): void {}

  protected override getWatchers(): FileSystemWatcher[] {
    return [];
  }
}

/** Langium's default exports every name, and then scans them all for each reference. */
export const noExports: ScopeComputation = {
  collectExportedSymbols: () => Promise.resolve([] as AstNodeDescription[]),
  collectLocalSymbols: () => Promise.resolve(new MultiMap()),
};

/** Names are resolved while lowering, in one map for each document, so a build has nothing to link. */
export class IdleLinker extends DefaultLinker {
  override link(): Promise<void> {
    return Promise.resolve();
  }
}
