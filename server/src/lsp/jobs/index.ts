// What a worker can be asked to do. Jobs hold text and parts hold plain data, so both survive cloning.
import { exportModel } from '../../formats/export';
import type { ExportFormat } from '../../formats/export-format';
import { importXml } from '../../formats/import';
import { decode } from '../../host/decode';
import type { Limits } from '../../model';
import type { ViewQuestion, ViewRequest } from '../protocol';
import { purchaseOf, questionOf, viewParts } from '../view';
import { labelsWithChances } from './chance-labels';
import { modelOf } from './model';
import { synthesisReport } from './synthesis';

export { type Failure, failureOf } from './failure';
export type { HintLabels } from './chance-labels';

interface Source {
  readonly text: string;
}

interface Export extends Source {
  readonly format: ExportFormat;
  readonly title: string;
  readonly question?: ViewQuestion;
}

const JOBS = {
  hints: ({ text, gates }: Source & { gates: boolean }, limits: Limits) =>
    labelsWithChances(modelOf(text), gates, limits),

  view: ({ text, request }: Source & { request: ViewRequest }, limits: Limits) =>
    viewParts(modelOf(text, request.question.top ?? undefined), request, limits),

  synthesize: ({ text }: Source, limits: Limits) => [synthesisReport(modelOf(text), limits)],

  export: ({ text, format, title, question }: Export, limits: Limits) => {
    const model = modelOf(text, question?.top ?? undefined);
    const purchase = question && format === 'html' && purchaseOf(model, question);
    const asked = question ? { ...questionOf(model, question, limits), ...purchase } : { limits };
    // A CSV cannot say that it is cut short, so it does not end where the view's list does.
    return [exportModel(model, format, format === 'csv' ? { ...asked, limit: Infinity } : asked, title)];
  },

  import: ({ xml, top }: { xml: string | Uint8Array; top?: string }) => [
    importXml(typeof xml === 'string' ? xml : decode(xml), top),
  ],
};

type Jobs = typeof JOBS;

export type Job = {
  [Kind in keyof Jobs]: { readonly kind: Kind; readonly seconds: number } & Parameters<Jobs[Kind]>[0];
}[keyof Jobs];

export type PartOf<J extends Job> = ReturnType<Jobs[J['kind']]> extends Iterable<infer Part> ? Part : never;

export function perform(job: Job, interrupt: Limits['interrupt']): Iterable<unknown> {
  const run = JOBS[job.kind] as (job: Job, limits: Limits) => Iterable<unknown>;
  return run(job, { seconds: job.seconds, interrupt });
}
