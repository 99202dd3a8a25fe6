import { DocumentState, type LangiumDocument, URI } from 'langium';
import { remembered } from '../common';
import { type Model, type NodeId, type Source, withCommonCauses } from '../model';
import { openImports, type SourceDocument, type Target } from './files/imports';
import type { File } from './generated/ast';
import { MAX_FILE_BYTES, TEXTS_TOO_LARGE } from './limits';
import { loweringOf } from './lowering/lower';
import { coreServices, type DftServices } from './module';
import { isRefusingError, type Problem } from './problem';
import { SourceMap } from './source-map';

export interface Reading {
  /** Absent when there is an error, but for one that is among its refusals. Common causes add nodes to the draft's. */
  readonly model?: Model;
  /** The model, as far as it could be read. In it, a gate whose inputs or keyword are wrong is an annotation. */
  readonly draft: Model;
  /** The nodes whose own statement has an error, so that the draft says nothing true of them. */
  readonly faulty: ReadonlySet<NodeId>;
  /** File by file, in the order of the text. */
  readonly problems: Problem[];
  readonly source: SourceMap;
}

interface ReadOptions {
  /** What the origins of the nodes call the text. */
  readonly name?: string;
  /** The node that warnings take for the top, in place of the one that `toplevel` names. */
  readonly top?: string;
  /** Gives the file that a path names in the file `from`, always under one name, or a sentence on why it cannot. */
  readonly open?: (path: string, from: string) => Source | string;
}

/** Reads a text at once, where Langium's document builder would take turns. References link as they are used. */
export function readModel(text: string, { name = 'model.dft', top, open }: ReadOptions = {}): Reading {
  const services = coreServices();
  const documents = new Map<string, Target>();
  let length = 0;
  const parse = (source: Source): SourceDocument => {
    const factory = services.shared.workspace.LangiumDocumentFactory;
    const document = factory.fromString<File>(source.text, URI.file('model.dft'));
    length += source.text.length;
    return Object.assign(document, { name: source.name, state: DocumentState.ComputedScopes });
  };
  const root = parse({ name, text });
  documents.set(name, root);
  if (open)
    openImports([root], (path, from) => {
      const source = length > MAX_FILE_BYTES ? TEXTS_TOO_LARGE : open(path, from.name!);
      return typeof source === 'string' ? source : remembered(documents, source.name, () => parse(source));
    });
  loweringOf(root.parseResult.value, top);
  return readingOf(root, services);
}

/** The problems, the model and the source map of a document whose references can be linked. */
export function readingOf(document: LangiumDocument, { validation }: DftServices): Reading {
  const file = document.parseResult.value as File;
  const { draft } = loweringOf(file);
  const { problems, faulty } = validation.DocumentValidator.check(file);
  const model = problems.some(({ severity, code }) => severity === 'error' && !isRefusingError(code))
    ? undefined
    : withCommonCauses(draft);
  return { model, draft, faulty, problems, source: new SourceMap(file) };
}
