import { inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { DftGeneratedModule, DftGeneratedSharedModule } from '../../language/generated/module';
import { DftModule } from '../../language/module';
import { DftCodeActionProvider } from './code-actions';
import { DftCompletionProvider } from './completion';
import { Disk } from './disk';
import { createFormatter } from './formatter';
import { help } from './help';
import { ImportGraph } from './import-graph';
import { ExportsOnly } from './indexing';
import { DftDocumentSymbolProvider, DftFoldingRangeProvider, DftNodeKindProvider } from './outline';
import { DftHighlightProvider, DftReferences } from './references';
import { DftRenameProvider } from './rename';
import { DftNameProvider } from './scale-names';
import { semanticTokens } from './semantic-tokens';
import type { DftAddedSharedServices, DftLspServices, DftSharedServices } from './services';
import {
  DftDocumentBuilder,
  DftUpdateHandler,
  HeldDocuments,
  LazyWorkspace,
  OneLanguageRegistry,
} from './workspace';

const DftSharedModule: Module<DftSharedServices, PartialLangiumSharedServices & DftAddedSharedServices> = {
  ServiceRegistry: (services) => new OneLanguageRegistry(services),
  workspace: {
    DocumentBuilder: (services) => new DftDocumentBuilder(services),
    Disk: (services) => new Disk(services),
    ImportGraph: (services) => new ImportGraph(services),
    LangiumDocuments: (services) => new HeldDocuments(services),
    WorkspaceManager: (services) => new LazyWorkspace(services),
  },
  lsp: {
    DocumentUpdateHandler: (services) => new DftUpdateHandler(services),
    NodeKindProvider: () => new DftNodeKindProvider(),
  },
};

/** What the editor adds to `DftModule`. See docs/internals/language-services.md. */
const DftLspModule: Module<DftLspServices, PartialLangiumServices> = {
  references: {
    NameProvider: () => new DftNameProvider(),
    References: (services) => new DftReferences(services),
    ScopeComputation: (services) => new ExportsOnly(services),
  },
  lsp: {
    CodeActionProvider: (services) => new DftCodeActionProvider(services),
    CompletionProvider: (services) => new DftCompletionProvider(services),
    DocumentHighlightProvider: (services) => new DftHighlightProvider(services),
    DocumentSymbolProvider: (services) => new DftDocumentSymbolProvider(services),
    FoldingRangeProvider: (services) => new DftFoldingRangeProvider(services),
    Formatter: ({ shared }) => createFormatter(shared.lsp.Connection),
    HoverProvider: () => help,
    RenameProvider: (services) => new DftRenameProvider(services),
    SemanticTokenProvider: () => semanticTokens,
  },
};

export function createDftServices(context: DefaultSharedModuleContext): {
  shared: DftSharedServices;
  dft: DftLspServices;
} {
  const shared = inject(createDefaultSharedModule(context), DftGeneratedSharedModule, DftSharedModule);
  const dft = inject(createDefaultModule({ shared }), DftGeneratedModule, DftModule, DftLspModule);
  shared.ServiceRegistry.register(dft);
  return { shared, dft };
}
