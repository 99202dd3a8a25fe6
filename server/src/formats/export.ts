import { applyQuestion, type SynthesisQuestion, synthesize } from '../analysis';
import { drawTree } from '../drawing';
import type { Model, StopReason } from '../model';
import { toCsv } from './csv';
import { toDot } from './dot';
import type { ExportFormat } from './export-format';
import { toHtmlReport } from './html';
import { toImitator } from './imitator';

export type { ExportFormat };

export interface Exported {
  readonly content: string;
  /** The second file of an IMITATOR export. */
  readonly property?: string;
  /** Set when a limit ended a search, so that the content is incomplete. */
  readonly stopped?: StopReason;
}

/** Throws `QuestionError`, `RefusalError` or `ExportRefusal`. */
export function exportModel(
  model: Model,
  format: ExportFormat,
  question: SynthesisQuestion,
  title: string,
): Exported {
  switch (format) {
    case 'imitator': {
      const exported = toImitator(model, question);
      return { content: exported.model, property: exported.property };
    }
    case 'dot':
      return { content: toDot(drawn(model, question)) };
    case 'svg':
      return { content: drawTree(drawn(model, question)) };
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

/** A model that cannot be analysed can still be drawn, as long as nothing is asked of it. */
function drawn(model: Model, { set, deploy }: SynthesisQuestion): Model {
  return set?.size || deploy?.length ? applyQuestion(model, { set, deploy }) : model;
}
