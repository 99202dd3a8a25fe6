import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { Blocks, MediumContext, printable, sharesIn } from '../../drawing/live';
import type { Block, ScenarioMark } from '../../presentation/blocks';
import { STYLE, WIDTH } from './style';

/** The most steps that are named of one scenario. A CSV has them all. */
const MOST_STEPS = 24;

export interface Chapter {
  readonly title: string;
  readonly sections: readonly { readonly title?: string; readonly blocks: readonly Block[] }[];
}

export interface Report {
  readonly goal: string;
  readonly chapters: readonly Chapter[];
  readonly lit?: ScenarioMark;
}

/** One page with no script, which loads nothing. `source` names the model's file. */
export function toHtml(report: Report, source: string): string {
  return `<!doctype html>\n${renderToString(<Document report={report} source={printable(source)} />)}\n`;
}

function Document({ report, source }: { readonly report: Report; readonly source: string }): VNode {
  const { chapters, lit } = report;
  const goal = printable(report.goal);
  const shares = sharesIn(chapters.flatMap(({ sections }) => sections.flatMap(({ blocks }) => blocks)));
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${goal}: a risk report from ${source}`}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <header>
          <h1>
            <bdi>{goal}</bdi>
          </h1>
          <p class="muted">
            A risk report from the model <bdi>{source}</bdi>. All figures are in the model’s own units. What
            the summary assumes holds for the rest too. Names that set an entry apart from its neighbours have
            a stronger outline.
          </p>
        </header>
        <main>
          <MediumContext.Provider value={{ width: WIDTH, room: MOST_STEPS, lit, shares }}>
            {chapters.map(({ title, sections }) => (
              <section>
                <h2>{title}</h2>
                {sections.map((section) => (
                  <>
                    {section.title && <h3>{section.title}</h3>}
                    <Blocks blocks={section.blocks} level={section.title ? 4 : 3} />
                  </>
                ))}
              </section>
            ))}
          </MediumContext.Provider>
        </main>
      </body>
    </html>
  );
}
