// Langium's own would each walk the whole syntax tree after every edit.
import {
  type AstNodeDescription,
  DefaultReferenceDescriptionProvider,
  DefaultScopeComputation,
  type LangiumDocument,
  type LocalSymbols,
  MultiMap,
  type ReferenceDescription,
} from 'langium';
import { declarationsIn, type Link } from '../../language/linking';

export class ExportsOnly extends DefaultScopeComputation {
  override collectExportedSymbols({ parseResult }: LangiumDocument): Promise<AstNodeDescription[]> {
    return Promise.resolve(declarationsIn(parseResult.value));
  }

  /** `DftScopeProvider` reads none. */
  override collectLocalSymbols(): Promise<LocalSymbols> {
    return Promise.resolve(new MultiMap());
  }
}

/** The linker has listed the references. */
export class ListedReferences extends DefaultReferenceDescriptionProvider {
  override createDescriptions({ references }: LangiumDocument): Promise<ReferenceDescription[]> {
    return Promise.resolve((references as Link[]).flatMap(({ info }) => this.createInfoDescriptions(info)));
  }
}
