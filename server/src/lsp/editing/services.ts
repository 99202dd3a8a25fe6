import { type DeepPartial, inject, type LangiumParser, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
} from 'langium/lsp';
import { DftGeneratedModule, DftGeneratedSharedModule } from '../../language/generated/module';
import { parse } from '../../language/syntax/parser';
import { completion } from './completion';
import { definition } from './definition';
import { validator } from './diagnostics';
import { folding } from './folding';
import { formatter } from './formatter';
import { help } from './help';
import { outline } from './outline';
import { quickFixes } from './quick-fixes';
import { highlights, references } from './references';
import { rename } from './rename';
import { semanticTokens } from './semantic-tokens';
import {
  IdleLinker,
  noExports,
  OneLanguageRegistry,
  OpenDocumentsHandler,
  UnindexedWorkspace,
} from './workspace';

const sharedModule: Module<LangiumSharedServices, DeepPartial<LangiumSharedServices>> = {
  ServiceRegistry: (services) => new OneLanguageRegistry(services),
  workspace: { WorkspaceManager: (services) => new UnindexedWorkspace(services) },
  lsp: { DocumentUpdateHandler: (services) => new OpenDocumentsHandler(services) },
};

const languageModule: Module<LangiumServices, PartialLangiumServices> = {
  parser: {
    // The parser of the command line, so that both read a file alike.
    LangiumParser: () => ({ parse }) as unknown as LangiumParser,
    // Langium starts every service with the server, and these two would analyse the grammar for nothing.
    Lexer: () => ({}),
    CompletionParser: () => ({}),
  },
  references: { ScopeComputation: () => noExports, Linker: (services) => new IdleLinker(services) },
  workspace: { ReferenceDescriptionProvider: () => ({ createDescriptions: () => Promise.resolve([]) }) },
  validation: { DocumentValidator: () => validator },
  lsp: {
    CodeActionProvider: () => quickFixes,
    CompletionProvider: () => completion,
    DefinitionProvider: () => definition,
    DocumentHighlightProvider: () => highlights,
    DocumentSymbolProvider: () => outline,
    FoldingRangeProvider: () => folding,
    Formatter: () => formatter,
    HoverProvider: () => help,
    ReferencesProvider: () => references,
    RenameProvider: () => rename,
    SemanticTokenProvider: () => semanticTokens,
  },
};

/** Langium's services for .dft files. */
export function createDftServices(context: DefaultSharedModuleContext): {
  shared: LangiumSharedServices;
  dft: LangiumServices;
} {
  const shared = inject(createDefaultSharedModule(context), DftGeneratedSharedModule, sharedModule);
  const dft = inject(createDefaultModule({ shared }), DftGeneratedModule, languageModule);
  shared.ServiceRegistry.register(dft);
  return { shared, dft };
}
