import { drawTree } from '../drawing';
import { toDot } from '../formats/dot';
import type { ExportFormat } from '../formats/export-format';
import { toHtml } from '../formats/html';
import { toImitator } from '../formats/imitator';
import { scenariosCsv } from '../formats/sheets';
import { Budget, type Model, type StopReason, untilStopped } from '../model';
import { defaultSentences } from '../presentation/premises';
import { describeTree } from '../presentation/tree';
import { type Asked, askScenarios, defaultsIn, drawnModel, withDefaults } from '../questions';
import { reportOf } from './report';

export interface Exported {
  readonly content: string;
  /** The second file of an IMITATOR export. */
  readonly property?: string;
  /** Set when a limit ended a search, so that the content is incomplete. Only a report says so itself. */
  readonly stopped?: StopReason;
}

/** Throws `QuestionError`, `RefusalError` or `ExportRefusal`. `source` names the model's file. */
export function exportModel(model: Model, format: ExportFormat, asked: Asked, source: string): Exported {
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
      return { content: scenariosCsv(answer), stopped: answer.stopped };
    }
    case 'html': {
      const report = reportOf(model, asked);
      return { content: toHtml(report, source), stopped: report.stopped };
    }
  }
}

/** For an export that needs no search, though its arithmetic can be long. After a stop there is nothing of it. */
function inTime({ limits }: Asked, write: () => Exported): Exported {
  let exported: Exported = { content: '' };
  const stopped = untilStopped(new Budget(limits), () => (exported = write()));
  return stopped ? { ...exported, stopped } : exported;
}
