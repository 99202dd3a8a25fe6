// Blocks as GitHub's Markdown. Users' names and text go into code spans, where nothing is markup, a link or a mention.
import type { Block, Line, Span, Table } from '../presentation/blocks';
import { harmless } from './harmless';

/** Has no width, and keeps the characters around it from being read together. */
const JOINER = '\u2060';

/** Plots, trees and items are left out. */
export function* markdownLines(blocks: Iterable<Block>): Generator<string> {
  let isFirst = true;
  for (const block of blocks) {
    const lines = linesOf(block);
    if (lines.length === 0) continue;
    if (!isFirst) yield '';
    yield* lines;
    isFirst = false;
  }
}

function linesOf(block: Block): string[] {
  if (block.kind === 'heading') return [`### ${escaped(block.text)}`];
  if (block.kind === 'table') return tableLines(block);
  if (block.kind !== 'sentence' || block.tone === 'about') return [];
  return [`${block.tone === 'warning' ? '> ' : ''}${markdownOf(block.line)}`];
}

function tableLines({ heads, rows }: Table): string[] {
  // A bar ends a cell even within a code span.
  const inCell = (text: string): string => text.replaceAll('\\|', `\\${JOINER}|`).replaceAll('|', '\\|');
  const line = (cells: readonly string[]): string => `| ${cells.map(inCell).join(' | ')} |`;
  const columns = rows[0].cells.map((_, at) => escaped(heads.at(at) ?? ''));
  return [
    line(columns),
    line(columns.map(() => '---')),
    ...rows.map(({ cells }) => line(cells.map(markdownOf))),
  ];
}

function markdownOf(line: Line): string {
  return line.map(spanOf).join('');
}

function spanOf(span: Span): string {
  if (typeof span === 'string')
    return span
      .split(/(?<!`)`([^`]+)`(?!`)/)
      .map((piece, at) => (at % 2 === 1 ? codeSpan(harmless(piece)) : escaped(piece)))
      .join('');
  if ('names' in span)
    return span.names
      .map((name, at) => [codeSpan(harmless(name)), span.marks?.[at]].filter(Boolean).join(' '))
      .join(', ');
  if (span.style === 'user') return codeSpan(harmless(span.text));
  return span.style === 'figure' || span.style === 'worse' ? `**${escaped(span.text)}**` : escaped(span.text);
}

/** A sentence may hold a name too. A mention, a reference, an emoji and a bare link are found after all escapes. */
function escaped(text: string): string {
  return harmless(text)
    .replace(/[\\`*_[\]<>&~$!#]|^[-+=]|(?<=^\d+)[.)](?= |$)/g, '\\$&')
    .replace(/[@#:](?=\S)|(?<=www)\.|(?<=\bGH)-/gi, `$&${JOINER}`);
}

export function codeSpan(text: string): string {
  const [ticks, gap] = [ticksFor(text, 1), text.includes('`') || text === '' ? ' ' : ''];
  return ticks + gap + text + gap + ticks;
}

/** A run of backticks that is longer than any in the text. */
export function ticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
