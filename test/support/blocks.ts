import { textLines } from '../../server/src/formats/text';
import type { Block, Line } from '../../server/src/presentation/blocks';

export function lineText(line: Line): string {
  const textOf = (span) => (typeof span === 'string' ? span : (span.text ?? span.names.join(', ')));
  return line.map(textOf).join('');
}

export function ofKind<Kind extends Block['kind']>(kind: Kind, blocks: Iterable<Block>) {
  return [...blocks].filter((block): block is Extract<Block, { kind: Kind }> => block.kind === kind);
}

export function sentencesOf(blocks: Iterable<Block>, tone: string): string[] {
  return ofKind('sentence', blocks).flatMap((block) => (block.tone === tone ? lineText(block.line) : []));
}

/** The cells of the first table. */
export function rowsOf(blocks: Iterable<Block>): string[][] {
  return (ofKind('table', blocks).at(0)?.rows ?? []).map(({ cells }) => cells.map(lineText));
}

/** As the terminal prints them. */
export const printed = (blocks: Iterable<Block>): string[] => [...textLines(blocks)];
