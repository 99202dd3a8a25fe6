import type { LangiumServices } from 'langium/lsp';
import type { DftAddedServices } from '../../language/module';

export type DftLspServices = LangiumServices & DftAddedServices;
