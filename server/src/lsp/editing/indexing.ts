import {
  type AstNodeDescription,
  DefaultScopeComputation,
  type LangiumDocument,
  type LocalSymbols,
  MultiMap,
} from 'langium';
import { declarationsIn } from '../../language/linking';

/** Langium's would walk the whole syntax tree after every edit. */
export class ExportsOnly extends DefaultScopeComputation {
  override collectExportedSymbols({ parseResult }: LangiumDocument): Promise<AstNodeDescription[]> {
    return Promise.resolve(declarationsIn(parseResult.value));
  }

  /** `DftScopeProvider` reads none. */
  override collectLocalSymbols(): Promise<LocalSymbols> {
    return Promise.resolve(new MultiMap());
  }
}
