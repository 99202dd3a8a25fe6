import { stopClause } from '../../drawing/words';
import type { StopReason } from '../../model';
import type { Premises } from '../premises';

const WIDTH = 100;

/** The items after `head`, going on under the first when a line is full. */
export function listLines(head: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  let line = head;
  for (const [index, item] of items.entries()) {
    if (index > 0 && line.length + item.length + 2 > WIDTH) {
      lines.push(line);
      line = ' '.repeat(head.length);
    }
    line += ` ${item}${index < items.length - 1 ? ',' : ''}`;
  }
  return [...lines, line];
}

/** Each sentence from a new line, going on indented when a line is full. */
export function sentenceLines(sentences: readonly string[]): string[] {
  return sentences.flatMap((sentence) => {
    const lines = [''];
    // A break comes after a comma, a colon or a full stop, so that it splits no formula.
    for (const phrase of sentence.split(/(?<=[,:.] )/)) {
      if (lines.at(-1) && lines.at(-1)!.length + phrase.length > WIDTH) lines.push('  ');
      lines[lines.length - 1] += phrase;
    }
    return lines.map((line) => line.trimEnd());
  });
}

/** The sentences and an empty line, or nothing. */
export function paragraph(sentences: readonly string[]): string[] {
  return sentences.length > 0 ? [...sentenceLines(sentences), ''] : [];
}

/** Aligned columns. The last cell of a row is a list, which may take more lines. */
export function tableLines(rows: readonly TableRow[], indent = ''): string[] {
  const widths = (rows.at(0)?.cells ?? []).map((_, column) =>
    rows.reduce((width, { cells }) => Math.max(width, cells[column].length), 0),
  );
  return rows.flatMap(({ cells, list, below }) => {
    const head = indent + cells.map((cell, column) => cell.padEnd(widths[column] + 1)).join(' ');
    const after = below ? listLines(' '.repeat(head.length), below.split(', ')) : [];
    return [...listLines(head, list), ...after].map((line) => line.trimEnd());
  });
}

interface TableRow {
  readonly cells: readonly string[];
  readonly list: readonly string[];
  /** Goes under the list. */
  readonly below?: string;
}

export function stopSentence(reason: StopReason): string {
  return `${stopClause(reason)}, so the answer is incomplete.`;
}

/** Only for a search that finished. */
export function noAttackSentence({ where }: Premises): string {
  return where.length > 0 ? 'There is no attack within these bounds.' : 'There is no attack.';
}
