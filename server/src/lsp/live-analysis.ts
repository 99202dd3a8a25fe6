import { CancellationTokenSource, Emitter } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Context } from './context';
import type { Failure, HintLabels } from './jobs';
import type { Pool } from './workers/pool';

/** What is known of a document for its hints. */
export interface Analysis {
  /** The latest that there are. */
  readonly labels?: HintLabels;
  /** Whether they are of the present text. */
  readonly fresh: boolean;
  readonly working: boolean;
  /** Why the present text has none. */
  readonly failure?: Failure;
}

interface Run {
  /** Versions will not do: a document that is closed and opened again may repeat one. */
  readonly text: string;
  readonly source: CancellationTokenSource;
  /** Settles with the first labels. */
  readonly begun: Promise<void>;
  readonly ended: Promise<void>;
  analysis: Analysis;
}

/** Keeps the labels of each document's hints up to date, with at most one run for each document. */
export class LiveAnalysis {
  private readonly runs = new Map<string, Run>();
  private readonly changes = new Emitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly context: Context,
    private readonly pool: Pool,
  ) {
    const { client, shared } = context;
    const documents = shared.workspace.TextDocuments;
    documents.onDidChangeContent(({ document }) => {
      // A document whose hints were never asked for may not even be in sight.
      if (client.settings.liveAnalysis && this.runs.has(document.uri)) this.renew(document);
    });
    documents.onDidClose(({ document }) => this.forget(document.uri));
    client.onDidChangeSettings(() => {
      for (const uri of this.runs.keys()) this.forget(uri);
      this.changes.fire();
    });
  }

  analysisOf(document: TextDocument): Analysis {
    const run = this.runs.get(document.uri);
    if (run?.text === document.getText()) return run.analysis;
    return { labels: run?.analysis.labels, fresh: false, working: false };
  }

  /** Analyses the present text, unless that is done or under way. */
  renew(document: TextDocument): Pick<Run, 'begun' | 'ended'> | undefined {
    const { inlayHints, timeLimit } = this.context.client.settings;
    if (inlayHints === 'off') return undefined;
    const text = document.getText();
    const earlier = this.runs.get(document.uri);
    if (earlier?.text === text) return earlier;
    earlier?.source.cancel();

    const source = new CancellationTokenSource();
    const update = (change: Partial<Analysis>): void => {
      begin();
      if (source.token.isCancellationRequested) return;
      run.analysis = { ...run.analysis, ...change };
      this.changes.fire();
    };
    let begin = (): void => undefined;
    const job = { kind: 'hints', text, gates: inlayHints === 'all', seconds: timeLimit } as const;
    const run: Run = {
      text,
      source,
      begun: new Promise((resolve) => (begin = resolve)),
      ended: this.pool
        .run(job, source.token, (labels) => update({ labels, fresh: true }))
        .then((failure) => update({ working: false, failure })),
      analysis: { labels: earlier?.analysis.labels, fresh: false, working: true },
    };
    this.runs.set(document.uri, run);
    return run;
  }

  private forget(uri: string): void {
    this.runs.get(uri)?.source.cancel();
    this.runs.delete(uri);
  }
}
