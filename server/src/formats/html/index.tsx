import type { VNode } from 'preact';
import { Blocks, MediumContext, printable, sharesIn } from '../../drawing/live';
import type { StopReason } from '../../model';
import type { Block, ScenarioMark } from '../../presentation/blocks';
import type { Provenance } from '../../presentation/record';
import { stopSentence } from '../../presentation/words';
import { MOST_STEPS, pageOf } from './page';
import { WIDTH } from './style';

const SIGNERS = ['Prepared by', 'Assessed by', 'Approved by'];

interface Section {
  readonly title?: string;
  readonly blocks: readonly Block[];
}

export interface Chapter {
  readonly title: string;
  readonly sections: readonly Section[];
}

export interface Report {
  readonly source: Provenance;
  /** The top, or the file where it has several goals. */
  readonly subject: string;
  readonly chapters: readonly Chapter[];
  /** What stands above the signatures. */
  readonly record: readonly Section[];
  readonly lit?: ScenarioMark;
  /** Set where a part that the report needs is incomplete. */
  readonly stopped?: StopReason;
}

export function toHtml(report: Report): string {
  const { chapters, record, lit, stopped } = report;
  const { date, version } = report.source;
  const [subject, source] = [report.subject, report.source.name].map((text) => printable(text));
  const shares = sharesIn(chapters.flatMap(({ sections }) => sections.flatMap(({ blocks }) => blocks)));
  return pageOf(
    subject === source ? `A risk report from ${source}` : `${subject}: a risk report from ${source}`,
    `Risk report of ${date}`,
    <>
      <header>
        <h1>
          Risk report: <bdi>{subject}</bdi>
        </h1>
        <p class="muted">
          Made from the model <bdi>{source}</bdi> on <time>{date}</time>, by Aftermath {version}. Its sources
          and settings are at the end, with a place to sign. What the summary assumes holds for the rest too.
        </p>
      </header>
      <main>
        <MediumContext.Provider value={{ width: WIDTH, room: MOST_STEPS, lit, shares }}>
          {chapters.map(({ title, sections }) => (
            <section>
              <h2>{title}</h2>
              <Sections sections={sections} />
            </section>
          ))}
          <section class="record">
            <h2>Sign-off</h2>
            <Sections sections={record} />
            <Signatures stopped={stopped} />
          </section>
        </MediumContext.Provider>
      </main>
    </>,
  );
}

function Sections({ sections }: { readonly sections: readonly Section[] }): VNode {
  return (
    <>
      {sections.map(({ title, blocks }) => (
        <>
          {title && <h3>{title}</h3>}
          <Blocks blocks={blocks} level={title ? 4 : 3} />
        </>
      ))}
    </>
  );
}

function Signatures({ stopped }: Pick<Report, 'stopped'>): VNode {
  return (
    <div class="signatures">
      <h3>Signatures</h3>
      {stopped && <p class="warning">{stopSentence(stopped, 'what is signed here is incomplete')}</p>}
      <table aria-label="Signatures">
        <thead>
          <tr>
            {['role', 'name', 'date', 'signature'].map((head) => (
              <th scope="col">{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {SIGNERS.map((role) => (
            <tr>
              <th scope="row">{role}</th>
              <td />
              <td />
              <td />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
