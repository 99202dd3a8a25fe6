import { renderToString } from 'preact-render-to-string';
import { Blocks, MediumContext, printable } from '../../drawing/live';
import { type Block, heading } from '../../presentation/blocks';
import type { Tree } from '../../presentation/pictures';
import { styleOf, WIDTH } from './style';

const MOST_NAMES = 24;

interface ComparisonPage {
  readonly file: string;
  readonly commit: string;
  readonly blocks: readonly Block[];
  readonly tree: Tree;
}

/** One page with no script, which loads nothing. */
export function comparisonHtml({ file, commit, blocks, tree }: ComparisonPage): string {
  const title = `Changes to ${printable(file)}`;
  return `<!doctype html>\n${renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: styleOf('Changes') }} />
      </head>
      <body>
        <header>
          <h1>{title}</h1>
          <p class="muted">
            Since commit <bdi>{printable(commit)}</bdi>, saved or not.
          </p>
        </header>
        <main>
          <MediumContext.Provider value={{ width: WIDTH, room: MOST_NAMES }}>
            <Blocks blocks={[...blocks, heading('The tree'), { kind: 'tree', tree }]} level={2} />
          </MediumContext.Provider>
        </main>
      </body>
    </html>,
  )}\n`;
}
