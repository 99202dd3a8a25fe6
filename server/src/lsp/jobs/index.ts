// What a worker can be asked to do. Jobs hold text and parts hold plain data, so both survive cloning.
import { jsonLines } from '../../formats/json/lines';
import { scenariosJson } from '../../formats/json/scenarios';
import { COST, type Limits } from '../../model';
import { presentHints } from '../../presentation/hints';
import { summaryOf } from '../../presentation/scenarios';
import { askHints, askScenarios } from '../../questions';
import type { Commit } from '../contract';
import type { ViewQuestion, ViewRequest } from '../protocol';
import { askedOf, viewParts } from '../view';
import { compareWithCommit } from './compare';
import { type Export, exported, type Questioned, unfitFormats } from './export';
import { importSources, type XmlSource } from './import';
import { modelOf, type ModelText } from './model';

export { type Failure, failureOf } from './failure';
export type { ModelText } from './model';

const JOBS = {
  *hints(
    { gates, conditions, ...texts }: ModelText & { gates: boolean; conditions?: ViewQuestion },
    limits: Limits,
  ) {
    const model = modelOf(texts);
    const asked = conditions ? askedOf(model, conditions, limits, []) : { limits };
    for (const hints of askHints(model, asked, gates)) yield presentHints(hints, gates, Boolean(conditions));
  },

  view: ({ request, ...texts }: ModelText & { request: ViewRequest }, limits: Limits) =>
    viewParts(modelOf(texts, request.question.top ?? undefined), request, limits),

  synthesize: (texts: ModelText, limits: Limits) => {
    const answer = askScenarios(modelOf(texts), { sort: COST, limits }, { withThresholds: true });
    return [{ json: [...jsonLines(scenariosJson(answer))].join('\n'), summary: summaryOf(answer) }];
  },

  export: (job: Export, limits: Limits) => [exported(job, limits)],

  unfitFormats: (job: Questioned, limits: Limits) => [unfitFormats(job, limits)],

  compare: ({ commit, ...texts }: ModelText & { commit: Commit }, limits: Limits) => [
    compareWithCommit(texts, commit, limits),
  ],

  import: ({ files, top }: { files: readonly XmlSource[]; top?: string }) => [importSources(files, top)],
};

type Jobs = typeof JOBS;

export type Job = {
  [Kind in keyof Jobs]: { readonly kind: Kind; readonly seconds: number } & Parameters<Jobs[Kind]>[0];
}[keyof Jobs];

export type PartOf<J extends Job> = ReturnType<Jobs[J['kind']]> extends Iterable<infer Part> ? Part : never;

export function perform(job: Job, interrupt: Limits['interrupt']): Iterable<unknown> {
  const jobs = JOBS as Record<Job['kind'], (job: Job, limits: Limits) => Iterable<unknown>>;
  return jobs[job.kind](job, { seconds: job.seconds, interrupt });
}
