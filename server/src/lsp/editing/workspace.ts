// The workspace holds the open documents, the files that include or use others, and the files that those name.
import type { BuildOptions, LangiumCoreServices, LangiumDocument, TextDocument } from 'langium';
import {
  DefaultDocumentBuilder,
  DefaultLangiumDocuments,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
} from 'langium';
import { DocumentState, type FileSystemNode, URI, UriUtils } from 'langium';
import { DefaultDocumentUpdateHandler } from 'langium/lsp';
import type {
  CancellationToken,
  DidChangeWatchedFilesParams,
  FileSystemWatcher,
  TextDocumentChangeEvent,
} from 'vscode-languageserver';
import { isModelName } from '../../host/sources';
import type { SourceDocument } from '../../language/files/imports';
import type { DftSharedServices } from './services';

/** Serves any URI, as an untitled document has no `.dft` ending. */
export class OneLanguageRegistry extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

/** Langium's would parse every model of the workspace before it answers anything. */
export class LazyWorkspace extends DefaultWorkspaceManager {
  override initializeWorkspace(_: unknown, token?: CancellationToken): Promise<void> {
    return super.initializeWorkspace([], token);
  }

  override shouldIncludeEntry(entry: FileSystemNode): boolean {
    return entry.isFile ? isModelName(UriUtils.basename(entry.uri)) : super.shouldIncludeEntry(entry);
  }
}

/** A request about a file outside the workspace is answered as for an empty one. Langium's would read the disk, and fail there. */
export class HeldDocuments extends DefaultLangiumDocuments {
  override getOrCreateDocument(uri: URI): Promise<LangiumDocument> {
    return Promise.resolve(this.getDocument(uri) ?? this.langiumDocumentFactory.fromString('', uri));
  }
}

/** What changes on the disk is dropped, and the next build reads it again if anything needs it. */
export class DftUpdateHandler extends DefaultDocumentUpdateHandler {
  constructor(private readonly services: DftSharedServices) {
    super(services);
    const { ImportGraph: graph, Disk } = services.workspace;
    Disk.onDidChange((uri) => this.reload([uri]));
    graph.surveyed = this.workspaceManager.ready.then(async () => {
      if (await graph.findImporters()) this.fireDocumentUpdate([], []);
    });
  }

  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.reload([URI.parse(document.uri)]);
  }

  override didChangeWatchedFiles({ changes }: DidChangeWatchedFilesParams): void {
    this.reload(changes.map(({ uri }) => URI.parse(uri)));
  }

  protected override getWatchers(): FileSystemWatcher[] {
    return [{ globPattern: '**/*.dft' }];
  }

  private reload(uris: readonly URI[]): void {
    const { ImportGraph: graph } = this.services.workspace;
    const closed = uris.filter((uri) => !graph.isOpen(uri));
    for (const uri of closed) graph.consider(uri);
    if (closed.length > 0) this.fireDocumentUpdate([], closed);
  }
}

export class DftDocumentBuilder extends DefaultDocumentBuilder {
  constructor(private readonly services: DftSharedServices) {
    super(services);
  }

  /** A request that follows an edit at once would otherwise be answered from the tree of the text before it. */
  override waitUntil(state: DocumentState, cancel?: CancellationToken): Promise<void>;
  override waitUntil(state: DocumentState, uri?: URI, cancel?: CancellationToken): Promise<URI>;
  override async waitUntil(state: DocumentState, uri?: URI | CancellationToken): Promise<URI | void> {
    await this.workspaceManager().ready;
    // References and rename need the closed files too.
    if (state === DocumentState.IndexedReferences) await this.services.workspace.ImportGraph.surveyed;
    return this.services.workspace.WorkspaceLock.read(() => (URI.isUri(uri) ? uri : undefined));
  }

  /** Langium relinks by the references in its index. Here a file depends on what it names, found or not. */
  override update(changed: URI[], deleted: URI[], token?: CancellationToken): Promise<void> {
    for (const document of this.services.workspace.ImportGraph.affectedBy([...changed, ...deleted]))
      this.resetToState(document, DocumentState.ComputedScopes);
    return super.update(changed, deleted, token);
  }

  protected override async buildDocuments(
    documents: LangiumDocument[],
    options: BuildOptions,
    token: CancellationToken,
  ): Promise<void> {
    await this.runCancelable(documents, DocumentState.Parsed, token, (document) =>
      this.langiumDocumentFactory.update(document, token),
    );
    const { renewed, hidden, dropped } = this.services.workspace.ImportGraph.connect(
      documents as SourceDocument[],
    );
    for (const document of renewed) this.resetToState(document, DocumentState.IndexedReferences);
    for (const document of dropped) this.cleanUpDeleted(document);
    // Langium clears the diagnostics of a document that it is told is deleted.
    await this.emitUpdate(
      [],
      hidden.map(({ uri }) => uri),
    );
    const rest = new Set([...documents, ...renewed]);
    for (const document of dropped) rest.delete(document);
    return super.buildDocuments(this.sortDocuments([...rest]), options, token);
  }

  /** References link when they are used. */
  protected override shouldLink(): boolean {
    return false;
  }

  protected override shouldValidate(document: LangiumDocument): boolean {
    return super.shouldValidate(document) && this.services.workspace.ImportGraph.isInUse(document);
  }
}
