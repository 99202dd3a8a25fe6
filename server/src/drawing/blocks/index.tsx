// Blocks as a page. The view and the report both draw with this.
import { type ComponentChildren, h, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Block, Item, Sentence } from '../../presentation/blocks';
import type { Picture } from '../../presentation/pictures';
import { ChancePlot } from '../plots/chance';
import { ThresholdPlot } from '../plots/curve';
import { RiskMatrix } from '../plots/matrix';
import { ParetoPlot } from '../plots/pareto';
import { ShareBars } from '../plots/shares';
import { Timeline } from '../plots/timeline';
import { printable } from '../text';
import { TreeFigure } from '../tree/figure';
import { rolesIn } from '../tree/scene';
import { ItemList } from './list';
import { MediumContext } from './medium';
import { Bullets, Paragraph } from './sentences';
import { FoldedTable, TableBlock } from './table';

/** What the number and the padding of an item take from the width of its details. */
const INDENT = 44;
/** In the view, a longer table under a plot is folded, so that what follows the plot stays near it. */
const ROWS_UNDER_A_PLOT = 5;

interface BlocksProps {
  readonly blocks: readonly Block[];
  /** That of the headings among them. */
  readonly level: number;
}

export function Blocks({ blocks, level }: BlocksProps): ComponentChildren {
  const { controls } = useContext(MediumContext);
  return runsOf(blocks).map((run, at, runs) => {
    const [block] = run;
    const before = at > 0 ? runs[at - 1][0].kind : undefined;
    switch (block.kind) {
      case 'heading':
        return h(`h${level}`, null, printable(block.text));
      case 'sentence':
        // Notes that have a heading to themselves are what the reader came for, and no small print.
        return block.tone === 'note' && before === 'heading' ? (
          <Bullets sentences={run as Sentence[]} />
        ) : (
          <Paragraph sentences={run as Sentence[]} />
        );
      case 'table':
        return controls && before === 'plot' && !block.isWhole && block.rows.length > ROWS_UNDER_A_PLOT ? (
          <FoldedTable table={block} />
        ) : (
          <TableBlock table={block} />
        );
      case 'item':
        return <ItemList items={run as Item[]} detailsOf={(item) => <Details item={item} />} />;
      case 'plot':
        return (
          <>
            <Plot picture={block.picture} />
            {block.table && <FoldedTable table={block.table} />}
          </>
        );
      case 'tree':
        return <TreeBlock {...block} />;
    }
  });
}

export function Details({ item }: { readonly item: Item }): VNode {
  const medium = useContext(MediumContext);
  return (
    <MediumContext.Provider value={{ ...medium, width: medium.width - INDENT }}>
      <Blocks blocks={item.details} level={4} />
    </MediumContext.Provider>
  );
}

/** Items that follow each other are one list, and notes one paragraph. */
function runsOf(blocks: readonly Block[]): Block[][] {
  const kindOf = (block: Block): string => (block.kind === 'sentence' ? block.tone : block.kind);
  const runs: Block[][] = [];
  for (const [at, block] of blocks.entries()) {
    const kind = kindOf(block);
    if (at > 0 && (kind === 'item' || kind === 'note') && kindOf(blocks[at - 1]) === kind)
      runs.at(-1)!.push(block);
    else runs.push([block]);
  }
  return runs;
}

function Plot({ picture }: { readonly picture: Picture }): VNode | null {
  const { width, lit, spanOf, controls } = useContext(MediumContext);
  switch (picture.type) {
    case 'timeline':
      return <Timeline run={picture} width={width} />;
    case 'front':
      return (
        <ParetoPlot
          front={picture}
          width={width}
          selected={lit?.identity}
          selection={controls?.selection}
          onPick={controls?.select}
        />
      );
    case 'thresholds':
      return <ThresholdPlot curve={picture} width={width} span={spanOf?.(picture.parameter)} />;
    case 'chance':
      return <ChancePlot curve={picture} width={width} selection={lit?.identity} onPick={controls?.select} />;
    case 'matrix':
      return <RiskMatrix picture={picture} />;
    case 'shares':
      return <ShareBars picture={picture} />;
  }
}

/** A tree of more nodes is folded, so that it takes a few pages at most. */
const WHOLE_TREE = 120;

function TreeBlock({ tree }: Extract<Block, { kind: 'tree' }>): VNode {
  const { width, lit, shares } = useContext(MediumContext);
  const isSmall = tree.nodes.length <= WHOLE_TREE;
  const shared = { tree, width, importance: shares };
  return (
    <>
      <TreeFigure {...shared} roles={lit && rolesIn(tree, lit)} whole={isSmall} />
      {!isSmall && (
        <details>
          <summary>Unfolded, with no scenario lit</summary>
          <TreeFigure {...shared} whole />
        </details>
      )}
    </>
  );
}
