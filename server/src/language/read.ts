import { DocumentState, type LangiumDocument, URI } from 'langium';
import type { Model, NodeId } from '../model';
import { loweringOf, type ReadOptions } from './lowering/lower';
import { coreServices, type DftServices } from './module';
import { isRefusingError, type Problem } from './problem';
import { SourceMap } from './source-map';

export interface Reading {
  /** Absent when there is an error, but for one that is among its refusals. */
  readonly model?: Model;
  /** The model, as far as it could be read. In it, a gate whose inputs or keyword are wrong is an annotation. */
  readonly draft: Model;
  /** The nodes whose own statement has an error, so that the draft says nothing true of them. */
  readonly faulty: ReadonlySet<NodeId>;
  /** In the order of the text. */
  readonly problems: Problem[];
  readonly source: SourceMap;
}

/** Reads a text at once, where Langium's document builder would take turns. References link as they are used. */
export function readModel(text: string, options: ReadOptions = {}): Reading {
  const services = coreServices();
  const document = services.shared.workspace.LangiumDocumentFactory.fromString(text, URI.file('model.dft'));
  document.state = DocumentState.ComputedScopes;
  loweringOf(document.parseResult.value, options);
  return readingOf(document, services);
}

/** The problems, the model and the source map of a document whose references can be linked. */
export function readingOf(document: LangiumDocument, { validation, references }: DftServices): Reading {
  const { file, draft } = loweringOf(document.parseResult.value);
  const { problems, faulty } = validation.DocumentValidator.check(file);
  const model = problems.some(({ severity, code }) => severity === 'error' && !isRefusingError(code))
    ? undefined
    : draft;
  return { model, draft, faulty, problems, source: new SourceMap(file, references.References) };
}
