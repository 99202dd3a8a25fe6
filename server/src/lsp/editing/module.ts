import { inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { DftGeneratedModule, DftGeneratedSharedModule } from '../../language/generated/module';
import { DftModule } from '../../language/module';
import { DftCodeActionProvider } from './code-actions';
import { DftCompletionProvider } from './completion';
import { formatter } from './formatter';
import { help } from './help';
import { ExportsOnly } from './indexing';
import { DftDocumentSymbolProvider, DftFoldingRangeProvider, DftNodeKindProvider } from './outline';
import { DftHighlightProvider, DftReferences } from './references';
import { DftRenameProvider } from './rename';
import { semanticTokens } from './semantic-tokens';
import type { DftLspServices } from './services';
import { OneLanguageRegistry, OpenDocumentsHandler, PatientBuilder, UnindexedWorkspace } from './workspace';

const DftSharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {
  ServiceRegistry: (services) => new OneLanguageRegistry(services),
  workspace: {
    DocumentBuilder: (services) => new PatientBuilder(services),
    WorkspaceManager: (services) => new UnindexedWorkspace(services),
  },
  lsp: {
    DocumentUpdateHandler: (services) => new OpenDocumentsHandler(services),
    NodeKindProvider: () => new DftNodeKindProvider(),
  },
};

/** What the editor adds to `DftModule`. docs/language-services.md says why each is not Langium's. */
const DftLspModule: Module<DftLspServices, PartialLangiumServices> = {
  references: {
    References: (services) => new DftReferences(services),
    ScopeComputation: (services) => new ExportsOnly(services),
  },
  lsp: {
    CodeActionProvider: (services) => new DftCodeActionProvider(services),
    CompletionProvider: (services) => new DftCompletionProvider(services),
    DocumentHighlightProvider: (services) => new DftHighlightProvider(services),
    DocumentSymbolProvider: (services) => new DftDocumentSymbolProvider(services),
    FoldingRangeProvider: (services) => new DftFoldingRangeProvider(services),
    Formatter: () => formatter,
    HoverProvider: () => help,
    RenameProvider: (services) => new DftRenameProvider(services),
    SemanticTokenProvider: () => semanticTokens,
  },
};

export function createDftServices(context: DefaultSharedModuleContext): {
  shared: LangiumSharedServices;
  dft: DftLspServices;
} {
  const shared = inject(createDefaultSharedModule(context), DftGeneratedSharedModule, DftSharedModule);
  const dft = inject(createDefaultModule({ shared }), DftGeneratedModule, DftModule, DftLspModule);
  shared.ServiceRegistry.register(dft);
  return { shared, dft };
}
