import type { FoldingRangeProvider } from 'langium/lsp';
import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import { spanOf } from '../../language/syntax/cst';
import { syntaxOf } from './reading';

/** Folds statements of several lines, and comments that follow one another on lines of their own. */
export const folding: FoldingRangeProvider = {
  getFoldingRanges(document) {
    const { value, comments, lines } = syntaxOf(document);
    const ranges: FoldingRange[] = [];
    for (const comment of comments) {
      const { start, end } = lines.rangeOf(comment);
      if (start.character > 0 && start.line === end.line) continue;
      const last = ranges.at(-1);
      if (last?.endLine === start.line - 1 && start.character === 0) last.endLine = end.line;
      else ranges.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
    }
    for (const statement of [...value.nodes, ...value.defenses]) {
      const { start, end } = spanOf(statement).range;
      ranges.push({ startLine: start.line, endLine: end.line });
    }
    return ranges.filter(({ startLine, endLine }) => startLine < endLine);
  },
};
