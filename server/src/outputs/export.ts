import { drawTree } from '../drawing';
import { csvOf } from '../formats/csv';
import { toDot } from '../formats/dot';
import type { ExportFormat } from '../formats/export-format';
import { toGalileo } from '../formats/handover/galileo';
import { toOpenPsa } from '../formats/handover/openpsa';
import { toHtml } from '../formats/html';
import { toImitator } from '../formats/imitator';
import { scenariosSheet } from '../formats/sheets';
import { Budget, type Model, type StopReason, untilStopped } from '../model';
import { defaultSentences } from '../presentation/premises';
import type { Provenance } from '../presentation/record';
import { describeTree } from '../presentation/tree';
import { type Asked, askHandover, askScenarios, defaultsIn, drawnModel, withDefaults } from '../questions';
import { reportOf } from './report';

export interface Exported {
  readonly content: string;
  /** The second file of an IMITATOR export. */
  readonly property?: string;
  /** What to tell the user of a model for another tool. */
  readonly notes?: readonly string[];
  /** Set when a limit ended a search, so that the content is incomplete. Only a report says so itself. */
  readonly stopped?: StopReason;
}

/** Throws `QuestionError`, `RefusalError` or `ExportRefusal`. */
export function exportModel(model: Model, format: ExportFormat, asked: Asked, source: Provenance): Exported {
  switch (format) {
    case 'imitator':
      return inTime(asked, () => {
        const exported = toImitator(model, withDefaults(model, asked));
        return { content: exported.model, property: exported.property };
      });
    case 'dot':
    case 'svg':
      return inTime(asked, () => {
        const defaults = defaultsIn(model, withDefaults(model, asked), true);
        const caption = defaultSentences(model, defaults).at(0);
        const tree = { ...describeTree(drawnModel(model, asked), asked.deploy), caption };
        return { content: format === 'dot' ? toDot(tree) : drawTree(tree) };
      });
    case 'csv': {
      const answer = askScenarios(model, { ...asked, limit: asked.limit ?? Infinity });
      return { content: csvOf(scenariosSheet(answer)), stopped: answer.stopped };
    }
    case 'html': {
      const report = reportOf(model, asked, source);
      return { content: toHtml(report), stopped: report.stopped };
    }
    case 'openpsa':
      return inTime(asked, () => toOpenPsa(askHandover(model, asked, 'static'), source.name));
    case 'galileo':
      return inTime(asked, () => toGalileo(askHandover(model, asked, 'dynamic'), source.name));
  }
}

/** For an export that is of no use in part. After a stop there is nothing of it. */
function inTime({ limits }: Asked, write: () => Exported): Exported {
  let exported: Exported = { content: '' };
  const stopped = untilStopped(new Budget(limits), () => (exported = write()));
  return stopped ? { ...exported, stopped } : exported;
}
