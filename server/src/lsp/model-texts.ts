import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { DocumentState, URI } from 'langium';
import { Emitter } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { remembered } from '../common';
import { mayImport } from '../language';
import { openImports, type SourceDocument } from '../language/files/imports';
import type { Source } from '../model';
import type { Context } from './context';
import type { SourcesChange } from './contract';
import type { ModelText } from './jobs';

/** All the texts of each open model, saved or not, as a worker needs them. */
export class ModelTexts {
  private readonly latest = new Map<string, ModelText['imports']>();
  private readonly changes = new Emitter<SourcesChange>();
  /** Fires when an open document's other files are not what they were. */
  readonly onDidChange = this.changes.event;

  constructor(private readonly context: Context) {
    const { DocumentBuilder, TextDocuments, WorkspaceLock } = context.shared.workspace;
    // After the build, as one that is cancelled skips the listeners of its phases.
    DocumentBuilder.onUpdate(
      () => void WorkspaceLock.read(() => TextDocuments.all().forEach((open) => this.compare(open))),
    );
    TextDocuments.onDidClose(({ document }) => this.latest.delete(document.uri));
  }

  /** A text that names no other file does not wait for its build. */
  async of(open: TextDocument): Promise<ModelText> {
    const [{ workspace }, text] = [this.context.shared, open.getText()];
    if (!mayImport(text)) return { text };
    await workspace.WorkspaceManager.ready;
    // The build of an edit that is only just being announced has to queue first.
    await nextTurn();
    return workspace.WorkspaceLock.read(() => {
      const document = workspace.LangiumDocuments.getDocument(URI.parse(open.uri));
      return document ? textsOf(document as SourceDocument) : { text };
    });
  }

  private compare({ uri }: TextDocument): void {
    const document = this.context.shared.workspace.LangiumDocuments.getDocument(URI.parse(uri));
    if (!document || document.state < DocumentState.Parsed) return;
    const { name, imports } = textsOf(document as SourceDocument);
    const [isEdit, earlier] = [this.latest.has(uri), this.latest.get(uri)];
    this.latest.set(uri, imports);
    if (isDeepStrictEqual(imports, earlier)) return;
    this.changes.fire({ uri, isEdit, others: [...(imports?.keys() ?? [])].filter((each) => each !== name) });
  }
}

function textsOf(root: SourceDocument): ModelText {
  const sources = new Map<SourceDocument, Source>();
  const sourceOf = (document: SourceDocument): Source =>
    remembered(sources, document, () => ({
      name: document.uri.toString(),
      text: document.parseResult.value.$cstNode!.root.fullText,
    }));
  if (!root.imports?.size) return { text: sourceOf(root).text };
  const imports = [...openImports([root], () => '')].map((document) => {
    const targets = [...document.imports!].map(
      ([path, target]) => [path, typeof target === 'string' ? target : sourceOf(target)] as const,
    );
    return [sourceOf(document).name, new Map(targets)] as const;
  });
  return { ...sourceOf(root), imports: new Map(imports) };
}
