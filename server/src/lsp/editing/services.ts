import type { LangiumServices, LangiumSharedServices } from 'langium/lsp';
import type { DftAddedServices } from '../../language/module';
import type { Disk } from './disk';
import type { ImportGraph } from './import-graph';

export interface DftAddedSharedServices {
  workspace: { Disk: Disk; ImportGraph: ImportGraph };
}

export type DftSharedServices = LangiumSharedServices & DftAddedSharedServices;

export type DftLspServices = LangiumServices & DftAddedServices & { shared: DftSharedServices };
