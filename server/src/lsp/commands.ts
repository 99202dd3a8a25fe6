import { URI, UriUtils } from 'langium';
import * as v from 'valibot';
import {
  type CancellationToken,
  CancellationTokenSource,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  MessageType,
  ProgressType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { EXPORT_FORMATS } from '../formats/export-format';
import { type Context, readDocument } from './context';
import {
  Commit,
  COMPARE_COMMAND,
  type FailureData,
  GOALS_COMMAND,
  SERVER_COMMANDS,
  UNFIT_FORMATS_COMMAND,
  VIEW_COMMAND,
} from './contract';
import type { Job, PartOf } from './jobs';
import type { XmlSource } from './jobs/import';
import type { LiveAnalysis } from './live-analysis';
import type { ModelTexts } from './model-texts';
import { withProgress } from './progress';
import { type ViewPart, ViewQuestion, ViewRequest } from './protocol';
import { goalsAt } from './view/goals';
import type { Pool } from './workers/pool';

const Uri = v.string('expected the URI of an open document');
const Format = v.picklist(EXPORT_FORMATS, `expected one of the formats ${EXPORT_FORMATS.join(', ')}`);
const XmlFile = v.union([
  v.pipe(
    v.string(),
    v.transform((content): XmlSource => ({ content })),
  ),
  v.pipe(
    v.object({ base64: v.string(), uri: v.optional(v.string()) }),
    v.transform(({ base64, uri }): XmlSource => {
      const place = uri === undefined ? undefined : URI.parse(uri);
      const path = place?.scheme === 'file' ? place.fsPath : undefined;
      return { content: Buffer.from(base64, 'base64'), name: place && UriUtils.basename(place), path };
    }),
  ),
]);
const Xml = v.union(
  [XmlFile, v.pipe(v.array(XmlFile), v.minLength(1))],
  'expected XML text, or { base64 } with the bytes of a file, or a list of those',
);

type Work = (token: CancellationToken) => Promise<unknown>;

/** The commands of `workspace/executeCommand`. They work on the open text, saved or not. */
export class Commands {
  constructor(
    private readonly context: Context,
    private readonly pool: Pool,
    private readonly live: LiveAnalysis,
    private readonly texts: ModelTexts,
  ) {}

  execute(params: ExecuteCommandParams, token: CancellationToken): Promise<unknown> {
    const reported = (title: string, uri: string | undefined, work: Work): Promise<unknown> =>
      withProgress(this.context.connection, { title, token, workDoneToken: params.workDoneToken }, (token) =>
        this.whileOpen(uri, token, work),
      );
    const seconds = this.context.client.settings.timeLimit;

    switch (params.command) {
      case SERVER_COMMANDS.synthesize: {
        const [uri] = argumentsOf(params, v.tuple([Uri]));
        const texts = this.texts.of(this.analysed(uri));
        return reported('Synthesizing attack scenarios', uri, async (token) => {
          const { json, summary } = await this.answer(
            { kind: 'synthesize', ...(await texts), seconds },
            token,
          );
          // A client that runs the code lens drops the result.
          const message = { type: MessageType.Info, message: summary };
          await this.context.connection.sendNotification(ShowMessageNotification.type, message);
          return JSON.parse(json) as unknown;
        });
      }
      case VIEW_COMMAND: {
        const [uri, request, channel] = argumentsOf(params, v.tuple([Uri, ViewRequest, v.string()]));
        const texts = this.texts.of(this.analysed(uri));
        const send = (part: ViewPart): void =>
          void this.context.connection.sendProgress(new ProgressType<ViewPart>(), channel, part);
        return reported('Synthesizing attack scenarios', uri, async (token) =>
          this.stream({ kind: 'view', ...(await texts), request, seconds }, token, send),
        );
      }
      case GOALS_COMMAND: {
        const [uri, offset] = argumentsOf(params, v.tuple([Uri, v.number()]));
        const document = this.open(uri);
        return readDocument(this.context, uri).then(
          (read) => read && goalsAt(read.reading, document, offset),
        );
      }
      case SERVER_COMMANDS.export: {
        const [uri, format, question] = argumentsOf(params, v.tuple([Uri, Format, v.nullish(ViewQuestion)]));
        const texts = this.texts.of(this.open(uri));
        const chosen = { format, question: question ?? undefined, title: UriUtils.basename(URI.parse(uri)) };
        return reported('Exporting', uri, async (token) =>
          this.answer({ kind: 'export', ...(await texts), ...chosen, seconds }, token),
        );
      }
      case UNFIT_FORMATS_COMMAND: {
        const [uri, question] = argumentsOf(params, v.tuple([Uri, v.nullish(ViewQuestion)]));
        const texts = this.texts.of(this.open(uri));
        return reported('Exporting', uri, async (token) =>
          this.answer(
            { kind: 'unfitFormats', ...(await texts), question: question ?? undefined, seconds },
            token,
          ),
        );
      }
      case COMPARE_COMMAND: {
        const [uri, commit] = argumentsOf(params, v.tuple([Uri, Commit]));
        const texts = this.texts.of(this.open(uri));
        return reported('Comparing', uri, async (token) =>
          this.answer({ kind: 'compare', ...(await texts), commit, seconds }, token),
        );
      }
      case SERVER_COMMANDS.import: {
        const [xml, top] = argumentsOf(params, v.tuple([Xml, v.nullish(v.string())]));
        return reported('Importing', undefined, (token) =>
          this.answer({ kind: 'import', files: [xml].flat(), top: top ?? undefined, seconds }, token),
        );
      }
      default:
        throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${params.command}.`);
    }
  }

  /** Closing the document cancels the work too. */
  private async whileOpen(uri: string | undefined, token: CancellationToken, work: Work): Promise<unknown> {
    const documents = this.context.shared.workspace.TextDocuments;
    const opened = uri === undefined ? undefined : this.open(uri);
    const source = new CancellationTokenSource();
    if (token.isCancellationRequested) source.cancel();
    const listeners = [
      token.onCancellationRequested(() => source.cancel()),
      documents.onDidClose(({ document }) => document.uri === opened?.uri && source.cancel()),
    ];
    try {
      return await work(source.token);
    } finally {
      for (const listener of listeners) listener.dispose();
    }
  }

  private open(uri: string): TextDocument {
    const document = this.context.shared.workspace.TextDocuments.get(uri);
    if (!document) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not open.`);
    return document;
  }

  /** Asking for scenarios also renews the hints, which edits do not while analysis is not live. */
  private analysed(uri: string): TextDocument {
    const document = this.open(uri);
    this.live.renew(document);
    return document;
  }

  private async stream<J extends Job>(
    job: J,
    token: CancellationToken,
    onPart: (part: PartOf<J>) => void,
  ): Promise<void> {
    const failure = await this.pool.run(job, token, onPart);
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (!failure) return;
    const { message, ...data } = failure;
    const hasData = Object.keys(data).length > 0;
    throw new ResponseError<FailureData>(LSPErrorCodes.RequestFailed, message, hasData ? data : undefined);
  }

  private async answer<J extends Job>(job: J, token: CancellationToken): Promise<PartOf<J>> {
    const parts: PartOf<J>[] = [];
    await this.stream(job, token, (part) => parts.push(part));
    return parts[0];
  }
}

function argumentsOf<Schema extends v.GenericSchema>(
  { command, arguments: given = [] }: ExecuteCommandParams,
  schema: Schema,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, given);
  if (parsed.success) return parsed.output;
  const [{ path, message }] = parsed.issues;
  const place = path ? `Argument ${Number(path[0].key) + 1} of ${command}` : command;
  throw new ResponseError(ErrorCodes.InvalidParams, `${place}: ${message}.`);
}
