// What the summary shows of a part.
import { type Block, muted, row } from '../../../server/src/presentation/blocks';

/** A table of goals that is longer would push the next answer out of sight. */
const FEW_ROWS = 4;

export interface Excerpt {
  /** All before the first heading. */
  readonly gist: readonly Block[];
  /** That heading, and what follows it. */
  readonly rest: readonly Block[];
  /** The notes, which go to the foot of the page. Those that have a heading to themselves stay with it. */
  readonly foot: readonly Block[];
}

export function excerptOf(blocks: readonly Block[]): Excerpt {
  const body: Block[] = [];
  const foot: Block[] = [];
  for (const block of blocks) {
    const isFootnote = isNote(block) && body.findLast((each) => !isNote(each))?.kind !== 'heading';
    (isFootnote ? foot : body).push(block);
  }
  const heading = body.findIndex(({ kind }) => kind === 'heading');
  const end = heading < 0 ? body.length : heading;
  return { gist: body.slice(0, end).map(shortened), rest: body.slice(end), foot };
}

function isNote(block: Block): boolean {
  return block.kind === 'sentence' && block.tone === 'note';
}

function shortened(block: Block): Block {
  if (block.kind !== 'table' || !block.isWhole || block.rows.length <= FEW_ROWS) return block;
  const kept = block.rows.slice(0, FEW_ROWS - 1);
  return { ...block, rows: [...kept, row(['', muted(`and ${block.rows.length - kept.length} more`)])] };
}
