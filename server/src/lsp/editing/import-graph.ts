// Which documents name which, and so which files the workspace has to hold.
import { readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type LangiumDocument, URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { appendTo, remembered } from '../../common';
import { LIBRARY_FOLDER } from '../../host/library';
import { identityOf } from '../../host/read';
import { readSource, whyUnread } from '../../host/sources';
import { MAX_FILE_BYTES, mayImport } from '../../language';
import { openImports, type SourceDocument, type Target } from '../../language/files/imports';
import type { File } from '../../language/generated/ast';
import type { Disk } from './disk';

/** What `connect` has changed. */
interface Changes {
  /** They are new, or are to be checked again. */
  readonly renewed: SourceDocument[];
  /** Their problems are no longer shown. */
  readonly hidden: SourceDocument[];
  readonly dropped: SourceDocument[];
}

export class ImportGraph {
  /** The closed files of the workspace that name others, or may do so. A rename must reach them. */
  private readonly importers = new Set<string>();
  /** Where the paths of each document lead, as they are written and with links followed. */
  private readonly named = new WeakMap<LangiumDocument, Set<string>>();
  private readonly identities = new WeakMap<LangiumDocument, string>();
  private readonly libraryFolder = identityOf(LIBRARY_FOLDER);
  /** The open documents, and all that they lead to. */
  private inUse = new Set<SourceDocument>();

  /** Settles once the files of the workspace that name others are known. */
  surveyed: Promise<void> = Promise.resolve();

  constructor(private readonly services: LangiumSharedServices & { workspace: { Disk: Disk } }) {}

  isOpen(uri: URI): boolean {
    return this.services.workspace.TextDocuments?.get(uri) !== undefined;
  }

  isInUse(document: LangiumDocument): boolean {
    return this.inUse.has(document as SourceDocument);
  }

  /** Has the next build look whether this file names others. */
  consider(uri: URI): void {
    if (uri.scheme === 'file' && this.services.workspace.Disk.isInWorkspace(uri.fsPath))
      this.importers.add(uri.fsPath);
  }

  /** Searches the workspace without holding up anything else, and says whether it found any. */
  async findImporters(): Promise<boolean> {
    const { Disk, WorkspaceManager } = this.services.workspace;
    for (const folder of Disk.folders)
      for (const { fsPath } of await WorkspaceManager.searchFolder(folder))
        if (mayImport(await roughTextOf(fsPath))) this.importers.add(fsPath);
    return this.importers.size > 0;
  }

  /** The files whose models hold this one, itself first. */
  dependentsOf(file: File): File[] {
    const others = [...this.affectedBy([file.$document!.uri])].map(({ parseResult }) => parseResult.value);
    return [...new Set([file, ...others])];
  }

  /** The documents that lead to one of these files. */
  affectedBy(uris: readonly URI[]): Set<SourceDocument> {
    const namers = new Map<string, SourceDocument[]>();
    for (const document of this.all)
      for (const file of this.named.get(document) ?? []) appendTo(namers, file, document);
    const affected = new Set<SourceDocument>();
    const addNamers = ({ scheme, fsPath }: URI): void => {
      for (const file of scheme === 'file' && namers.size > 0 ? [fsPath, identityOf(fsPath)] : [])
        for (const document of namers.get(file) ?? []) affected.add(document);
    };
    uris.forEach(addNamers);
    for (const { uri } of affected) addNamers(uri);
    return affected;
  }

  /** Follows the imports that are not followed yet, and loads and drops files to match. All documents are parsed. */
  connect(building: readonly SourceDocument[]): Changes {
    const { LangiumDocuments, Disk } = this.services.workspace;
    const before = new Set(this.all);
    const open = [...before].filter(({ uri }) => this.isOpen(uri));
    const byIdentity = new Map([...before, ...open].map((document) => [this.identityOf(document), document]));
    const follow = (roots: readonly SourceDocument[]): Set<SourceDocument> =>
      openImports(roots, (path, from) => this.open(path, from, byIdentity));
    for (const document of [...before, ...building]) if (!document.imports) this.named.delete(document);
    follow(building);
    const inUse = follow(open);
    const importers = [...this.importers].flatMap((file) => this.importerAt(file, byIdentity) ?? []);
    const held = follow([...open, ...importers]);

    const imported = new Set([...held].flatMap(({ imports }) => [...imports!.values()]));
    const renewed = [...held].filter((document) => {
      const wasImported = document.isImported;
      document.isImported = imported.has(document) || this.isLibrary(document);
      const isNewlyUsed = inUse.has(document) && !this.inUse.has(document);
      return isNewlyUsed || wasImported !== document.isImported;
    });
    const hidden = [...this.inUse].filter((each) => !inUse.has(each) && before.has(each));
    const dropped = this.all.filter((document) => !held.has(document));
    for (const { uri } of dropped) LangiumDocuments.deleteDocument(uri);
    this.inUse = inUse;
    Disk.watch(
      new Set([...this.importers, ...[...held].flatMap((each) => [...(this.named.get(each) ?? [])])]),
    );
    return { renewed, hidden, dropped };
  }

  isLibrary(document: LangiumDocument): boolean {
    return dirname(this.identityOf(document)) === this.libraryFolder;
  }

  private get all(): SourceDocument[] {
    return this.services.workspace.LangiumDocuments.all.toArray() as SourceDocument[];
  }

  private identityOf(document: LangiumDocument): string {
    const { uri } = document;
    return remembered(this.identities, document, () =>
      uri.scheme === 'file' ? identityOf(uri.fsPath) : uri.toString(),
    );
  }

  private open(path: string, from: SourceDocument, known: Map<string, SourceDocument>): Target {
    try {
      const file = URI.file(this.services.workspace.Disk.locate(path, from.uri)).fsPath;
      const identity = identityOf(file);
      remembered(this.named, from, () => new Set<string>())
        .add(file)
        .add(identity);
      return known.get(identity) ?? this.load(file, this.textOf(file), known);
    } catch (error) {
      return whyUnread(path, error);
    }
  }

  /** Forgets a file that is gone, or names no other. */
  private importerAt(file: string, known: Map<string, SourceDocument>): SourceDocument | undefined {
    const { LangiumDocuments } = this.services.workspace;
    const loaded =
      (LangiumDocuments.getDocument(URI.file(file)) as SourceDocument) ?? known.get(identityOf(file));
    if (loaded) return loaded;
    try {
      const text = this.textOf(file);
      if (mayImport(text)) return this.load(file, text, known);
    } catch (error) {
      whyUnread(file, error);
    }
    return void this.importers.delete(file);
  }

  private textOf(file: string): string {
    const open = this.services.workspace.TextDocuments?.get(URI.file(file));
    return open?.getText() ?? readSource(file).text;
  }

  private load(file: string, text: string, known: Map<string, SourceDocument>): SourceDocument {
    const { LangiumDocuments } = this.services.workspace;
    const uri = URI.file(file);
    const document = (LangiumDocuments.getDocument(uri) ??
      LangiumDocuments.createDocument(uri, text)) as SourceDocument;
    known.set(identityOf(file), document);
    return document;
  }
}

/** Good enough to find a keyword in, in any encoding that is read. Empty if it cannot be read. */
async function roughTextOf(file: string): Promise<string> {
  try {
    return (await stat(file)).size > MAX_FILE_BYTES
      ? ''
      : (await readFile(file, 'latin1')).replaceAll('\0', '');
  } catch {
    return '';
  }
}
