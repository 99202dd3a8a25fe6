// Blocks as the lines of a terminal.
import stringWidth from 'string-width';
import { type Block, firstMentions, type Item, type Line, type Table } from '../presentation/blocks';
import { listedName } from '../presentation/names';
import { harmless } from './harmless';

const WIDTH = 100;

/** Sentences follow each other, and an empty line sets anything else apart. */
export function* textLines(blocks: Iterable<Block>, { isTight = false } = {}): Generator<string> {
  const isNew = firstMentions();
  let last: Block['kind'] | undefined;
  for (const block of blocks) {
    const lines = isNew(block) ? linesOf(block) : [];
    if (lines.length === 0) continue;
    const follows = last === 'heading' || (last === 'sentence' && block.kind === 'sentence');
    if (last && !isTight && (!follows || block.kind === 'heading')) yield '';
    yield* isTight && block.kind !== 'sentence' ? lines.map((line) => `  ${line}`) : lines;
    last = block.kind;
  }
}

/** The sentences on one line, however long, and any tables indented below it. */
export function briefLines(label: string, blocks: readonly Block[]): string[] {
  const sentences = blocks.flatMap((block) =>
    block.kind === 'sentence' && block.tone !== 'about' ? textOf(block.line) : [],
  );
  const joined = sentences.reduce((line, next) => `${line}${line.endsWith('.') ? '' : '.'} ${next}`);
  const tables = blocks.filter(({ kind }) => kind !== 'sentence');
  return [`${harmless(label)}: ${joined}`, ...textLines(tables, { isTight: true })];
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case 'heading':
      return [`${harmless(block.text)}:`];
    case 'sentence':
      // A break comes after a comma, a colon or a full stop, so that it splits no formula, and no list of numbers.
      return block.tone === 'about'
        ? []
        : wrapped('', textOf(block.line).split(/(?<=[,:.] )(?!(?<=\d, )\d)/), 2);
    case 'table':
      return tableLines(block);
    case 'item':
      return itemLines(block);
    case 'plot':
      return block.table ? tableLines(block.table) : [];
    case 'tree':
      return [];
  }
}

/** The pieces between which a line may break, which is between the names of a list or the words of a property. */
function piecesOf(line: Line): string[] {
  const pieces = [''];
  for (const span of line) {
    const texts =
      typeof span === 'string'
        ? [span]
        : 'text' in span
          ? [span.text]
          : span.names.map((name, at) => listedName(name) + (span.marks?.[at] ? ` ${span.marks[at]}` : ''));
    if (typeof span === 'object' && 'style' in span && span.style === 'user') {
      pieces.push(...harmless(span.text).split(/(?<= )/));
      continue;
    }
    for (const [at, text] of texts.entries()) {
      pieces[pieces.length - 1] += at === 0 ? harmless(text) : ', ';
      if (at > 0) pieces.push(harmless(text));
    }
  }
  return pieces;
}

function textOf(line: Line): string {
  return piecesOf(line).join('');
}

/** The pieces after `head`, going on at the `indent` when a line is full. */
function wrapped(head: string, pieces: readonly string[], indent: number): string[] {
  const lines = [head];
  let width = stringWidth(head);
  for (const [at, piece] of pieces.entries()) {
    const added = stringWidth(piece);
    if (at > 0 && width + added > WIDTH) width = lines[lines.push(' '.repeat(indent)) - 1].length;
    lines[lines.length - 1] += piece;
    width += added;
  }
  return lines.map((line) => line.trimEnd());
}

/** Aligned columns. The last cell of a row may take more lines. */
function tableLines({ heads, rows }: Table): string[] {
  const all = heads.length > 0 ? [{ cells: heads.map((head) => [head]) }, ...rows] : rows;
  const fixed = all.map(({ cells }) => cells.slice(0, -1).map(textOf));
  const widths = (fixed.at(0) ?? []).map((_, column) =>
    fixed.reduce((width, cells) => Math.max(width, stringWidth(cells[column]) + 2), 0),
  );
  const indent = widths.reduce((sum, width) => sum + width, 0);
  return all.flatMap(({ cells, below }: Table['rows'][number], at) => {
    const head = fixed[at].map((cell, column) => cell + ' '.repeat(widths[column] - stringWidth(cell)));
    const after = below ? wrapped(' '.repeat(indent), harmless(below).split(/(?<=, )/), indent) : [];
    return [...wrapped(head.join(''), piecesOf(cells.at(-1)!), indent), ...after];
  });
}

function itemLines({ number, figures, lines, details }: Item): string[] {
  const margin = number === undefined ? '' : `${number}. `;
  const own = [...figures, ...lines].flatMap((line) =>
    wrapped('', piecesOf(line), stringWidth(textOf(line.slice(0, -1)))),
  );
  return [...own, ...textLines(details, { isTight: true })].map(
    (line, at) => (at === 0 ? margin : ' '.repeat(margin.length)) + line,
  );
}
