import { Blocks, MediumContext, printable } from '../../drawing/live';
import { type Block, heading } from '../../presentation/blocks';
import type { Tree } from '../../presentation/pictures';
import { MOST_STEPS, pageOf } from './page';
import { WIDTH } from './style';

interface ComparisonPage {
  readonly file: string;
  readonly commit: string;
  readonly blocks: readonly Block[];
  readonly tree: Tree;
}

export function comparisonHtml({ file, commit, blocks, tree }: ComparisonPage): string {
  const title = `Changes to ${printable(file)}`;
  return pageOf(
    title,
    'Changes',
    <>
      <header>
        <h1>{title}</h1>
        <p class="muted">
          Since commit <bdi>{printable(commit)}</bdi>, saved or not.
        </p>
      </header>
      <main>
        <MediumContext.Provider value={{ width: WIDTH, room: MOST_STEPS }}>
          <Blocks blocks={[...blocks, heading('The tree'), { kind: 'tree', tree }]} level={2} />
        </MediumContext.Provider>
      </main>
    </>,
  );
}
