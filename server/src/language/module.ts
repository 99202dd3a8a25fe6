import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { DftGeneratedModule, DftGeneratedSharedModule } from './generated/module';
import { DftLinker, DftScopeProvider } from './linking';
import { NAME_CHARACTER } from './source-map';
import { DftLexer } from './syntax/lexer';
import { DftParser } from './syntax/parser';
import { DftValidationRegistry } from './validation/registry';
import { DftDocumentValidator } from './validation/validator';

export interface DftAddedServices {
  parser: { Lexer: DftLexer };
  references: { ScopeProvider: DftScopeProvider };
  validation: { DocumentValidator: DftDocumentValidator };
}

export type DftServices = LangiumCoreServices & DftAddedServices;

/** What the command line and the server share. See docs/internals/language-services.md. */
export const DftModule: Module<DftServices, PartialLangiumCoreServices & DftAddedServices> = {
  parser: {
    GrammarConfig: () => ({ multilineCommentRules: [], nameRegexp: NAME_CHARACTER }),
    Lexer: (services) => new DftLexer(services.Grammar),
    LangiumParser: (services) => new DftParser(services),
    ValueConverter: () => ({ convert: (image) => image }),
  },
  references: {
    Linker: (services) => new DftLinker(services),
    ScopeProvider: (services) => new DftScopeProvider(services),
  },
  validation: {
    ValidationRegistry: (services) => new DftValidationRegistry(services, services.references.ScopeProvider),
    DocumentValidator: (services) => new DftDocumentValidator(services),
  },
};

let instance: DftServices | undefined;

/** The services without an editor, made at their first use. */
export function coreServices(): DftServices {
  if (!instance) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), DftGeneratedSharedModule);
    instance = inject(createDefaultCoreModule({ shared }), DftGeneratedModule, DftModule);
    shared.ServiceRegistry.register(instance);
  }
  return instance;
}
