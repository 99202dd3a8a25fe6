import { setTimeout as delay } from 'node:timers/promises';
import { CancellationTokenSource, Emitter } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { HintLabels } from '../presentation/hints';
import type { Context } from './context';
import type { Failure } from './jobs';
import type { ModelTexts } from './model-texts';
import { conditionsIn, type ViewQuestion } from './protocol';
import type { Pool } from './workers/pool';

/** Most answers come within this, and spare the user a flicker of old figures. */
const PATIENCE_MILLISECONDS = 300;

/** What is known of a document for its hints. */
export interface Analysis {
  /** The latest that there are. */
  readonly labels?: HintLabels;
  /** Whether they are of the present text. */
  readonly fresh: boolean;
  readonly working: boolean;
  /** Why the present text has none, or none for its top. */
  readonly failure?: Failure;
}

interface Run {
  /** Versions will not do: a document that is closed and opened again may repeat one. */
  readonly text: string;
  /** Set once a file that the text includes or uses has changed. */
  isOutdated?: true;
  readonly withGates: boolean;
  readonly conditions?: ViewQuestion;
  readonly source: CancellationTokenSource;
  /** Settles with the first labels. */
  readonly begun: Promise<void>;
  /** Settles once nothing is due but the margins of requirements. */
  readonly ended: Promise<void>;
  analysis: Analysis;
}

/** Waits for the first labels of a run, but not for long. */
export async function briefly({ begun }: Pick<Run, 'begun'>): Promise<void> {
  await Promise.race([begun, delay(PATIENCE_MILLISECONDS)]);
}

/** Whether the labels, if there are any, are of an earlier text. */
export function isOutOfDate({ labels, fresh }: Analysis): boolean {
  return labels !== undefined && !fresh;
}

/** Keeps the labels of each document's hints up to date, with at most one run for each document. */
export class LiveAnalysis {
  private readonly runs = new Map<string, Run>();
  /** What is chosen under "What if" in the view of a document. */
  private readonly conditions = new Map<string, ViewQuestion | undefined>();
  private readonly changes = new Emitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly context: Context,
    private readonly pool: Pool,
    private readonly texts: ModelTexts,
  ) {
    const { client, shared } = context;
    const documents = shared.workspace.TextDocuments;
    documents.onDidChangeContent(({ document }) => {
      // A document whose hints were never asked for may not even be in sight.
      if (client.settings.liveAnalysis && this.runs.has(document.uri)) this.renew(document);
    });
    texts.onDidChange(({ uri, isEdit }) => {
      const run = this.runs.get(uri);
      if (!run || !isEdit) return;
      run.isOutdated = true;
      if (client.settings.liveAnalysis) this.renew(documents.get(uri)!);
      else this.changes.fire();
    });
    documents.onDidClose(({ document }) => {
      this.forget(document.uri);
      this.conditions.delete(document.uri);
    });
    client.onDidChangeSettings(() => {
      for (const uri of this.runs.keys()) this.forget(uri);
      this.changes.fire();
    });
  }

  /** Makes a document's hints follow the view's question, or with none, the file again. */
  follow(uri: string, question?: ViewQuestion): void {
    const conditions = question && conditionsIn(question);
    const document = this.context.shared.workspace.TextDocuments.get(uri);
    if (!document || JSON.stringify(conditions) === JSON.stringify(this.conditions.get(uri))) return;
    this.conditions.set(uri, conditions);
    if (this.runs.has(uri)) this.renew(document);
    this.changes.fire();
  }

  analysisOf(document: TextDocument): Analysis {
    const run = this.runs.get(document.uri);
    if (run?.text === document.getText() && !run.isOutdated) return run.analysis;
    return { labels: run?.analysis.labels, fresh: false, working: false };
  }

  /** Analyses the present text, unless that is done or under way. A hover needs gates that the hints may not show. */
  renew(
    document: TextDocument,
    use: 'hints' | 'hover' | 'warnings' = 'hints',
  ): Pick<Run, 'begun' | 'ended'> | undefined {
    const { inlayHints, timeLimit } = this.context.client.settings;
    const [text, withGates] = [document.getText(), use === 'hover' || inlayHints === 'all'];
    const earlier = this.runs.get(document.uri);
    const conditions = this.conditions.get(document.uri);
    const isSame = earlier?.text === text && !earlier.isOutdated && earlier.conditions === conditions;
    if (isSame && (earlier.withGates || !withGates)) return earlier;
    if (inlayHints === 'off' && use === 'hints') return void this.forget(document.uri);
    earlier?.source.cancel();

    const source = new CancellationTokenSource();
    const update = (change: Partial<Analysis>): void => {
      begin();
      if (source.token.isCancellationRequested) return;
      run.analysis = { ...run.analysis, ...change };
      this.changes.fire();
    };
    let begin = (): void => undefined;
    let end = begin;
    const job = { kind: 'hints', gates: withGates, conditions, seconds: timeLimit } as const;
    const run: Run = {
      text,
      withGates,
      conditions,
      source,
      begun: new Promise((resolve) => (begin = resolve)),
      ended: new Promise((resolve) => (end = resolve)),
      analysis: {
        labels: earlier?.analysis.labels,
        fresh: isSame && earlier.analysis.fresh,
        working: true,
      },
    };
    const take = (labels: HintLabels): void => {
      update({ labels, fresh: true });
      if (labels.lacksOnlyMargins) end();
    };
    void this.texts
      .of(document)
      .then((texts) => this.pool.run({ ...job, ...texts }, source.token, take))
      .then((failure) => update({ working: false, failure }))
      .finally(end);
    this.runs.set(document.uri, run);
    return run;
  }

  private forget(uri: string): void {
    this.runs.get(uri)?.source.cancel();
    this.runs.delete(uri);
  }
}
