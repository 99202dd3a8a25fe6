import { applyQuestion, synthesize, withoutZeroRates } from '../analysis';
import { drawTree } from '../drawing';
import { Budget, type Model, type StopReason, untilStopped } from '../model';
import { toCsv } from './csv';
import { toDot } from './dot';
import type { ExportFormat } from './export-format';
import { toHtmlReport } from './html';
import { toImitator } from './imitator';
import type { Asked } from './premises';

export type { ExportFormat };

export interface Exported {
  readonly content: string;
  /** The second file of an IMITATOR export. */
  readonly property?: string;
  /** Set when a limit ended a search, so that the content is incomplete. */
  readonly stopped?: StopReason;
}

/** Throws `QuestionError`, `RefusalError` or `ExportRefusal`. */
export function exportModel(model: Model, format: ExportFormat, question: Asked, title: string): Exported {
  switch (format) {
    case 'imitator':
      return inTime(question, () => {
        const exported = toImitator(model, question);
        return { content: exported.model, property: exported.property };
      });
    case 'dot':
      return inTime(question, () => ({ content: toDot(drawn(model, question), question.deploy) }));
    case 'svg':
      return inTime(question, () => ({ content: drawTree(drawn(model, question), question.deploy) }));
    case 'csv': {
      const synthesis = synthesize(model, { ...question, limit: question.limit ?? Infinity });
      return { content: toCsv(model, synthesis), stopped: synthesis.stopped };
    }
    case 'html': {
      const { html, stopped } = toHtmlReport(model, question, title);
      return { content: html, stopped };
    }
  }
}

/** For an export that needs no search, though its arithmetic can be long. After a stop there is nothing of it. */
function inTime({ limits }: Asked, write: () => Exported): Exported {
  let exported: Exported = { content: '' };
  const stopped = untilStopped(new Budget(limits), () => (exported = write()));
  return stopped ? { ...exported, stopped } : exported;
}

/** A model that cannot be analysed can still be drawn, as long as nothing is asked of it. */
function drawn(model: Model, { set, deploy, skipZeroRates }: Asked): Model {
  if (set?.size || deploy?.length) return applyQuestion(model, { set, deploy, skipZeroRates });
  return skipZeroRates ? withoutZeroRates(model) : model;
}
