import type { ExportFormat } from '../../formats/export-format';
import { ExportRefusal } from '../../formats/imitator';
import { provenanceOf } from '../../host/provenance';
import type { Limits } from '../../model';
import { type Exported, exportModel } from '../../outputs/export';
import { QuestionError, RefusalError } from '../../questions';
import type { ViewQuestion } from '../protocol';
import { askedOf } from '../view';
import { modelOf, type ModelText } from './model';

/** A refusal comes before any long search, so a trial need not finish. */
const TRIAL_SECONDS = 0.2;
/** A report and a picture can be made of any model. */
const MAY_REFUSE = ['csv', 'openpsa', 'galileo', 'imitator'] as const;

export interface Questioned extends ModelText {
  readonly question?: ViewQuestion;
}

export interface Export extends Questioned {
  readonly format: ExportFormat;
  readonly title: string;
}

export function exported({ format, title, question, ...texts }: Export, limits: Limits): Exported {
  const model = modelOf(texts, question?.top ?? undefined);
  const asked = question ? askedOf(model, question, limits, format === 'html' ? undefined : []) : { limits };
  const source = provenanceOf(title, model.sources);
  // A CSV cannot say that it is cut short, so it does not end where the view's list does.
  return exportModel(model, format, format === 'csv' ? { ...asked, limit: Infinity } : asked, source);
}

/** Those that refuse the model. One that only needs another choice in the view stays, and its export says which. */
export function unfitFormats(job: Questioned, limits: Limits): ExportFormat[] {
  return MAY_REFUSE.filter((format) => {
    try {
      exported({ ...job, format, title: 'trial' }, { ...limits, seconds: TRIAL_SECONDS });
      return false;
    } catch (error) {
      if (error instanceof RefusalError || error instanceof ExportRefusal) return true;
      if (error instanceof QuestionError) return false;
      throw error;
    }
  });
}
