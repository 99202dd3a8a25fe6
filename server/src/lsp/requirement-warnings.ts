// A warning on each requirement that does not hold. A verdict takes a search, so it comes after the checks' problems.
import { isDeepStrictEqual } from 'node:util';
import { DocumentState, type LangiumDocument, URI } from 'langium';
import { type Diagnostic, DiagnosticSeverity, type Location, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type Placed, writtenOf } from '../language/files/part';
import type { Requirement } from '../language/generated/ast';
import { loweringOf } from '../language/lowering/lower';
import { WAIVED } from '../language/lowering/requirement-settings';
import { tokensOf } from '../language/syntax/token';
import { type Model, nodeNamed, type Origin } from '../model';
import type { VerdictLabel } from '../presentation/requirements/labels';
import { REQUIREMENTS } from '../questions';
import type { Context } from './context';
import { UNMET_REQUIREMENT } from './contract';
import type { LiveAnalysis } from './live-analysis';

const MOST_STEPS = 50;

/** Make it after Langium's handlers, so that its problems follow those that a build publishes. */
export class RequirementWarnings {
  /** What stands beside each document's own problems. */
  private readonly published = new Map<string, Diagnostic[]>();

  constructor(
    private readonly context: Context,
    private readonly live: LiveAnalysis,
  ) {
    const { DocumentBuilder, TextDocuments } = context.shared.workspace;
    DocumentBuilder.onDocumentPhase(DocumentState.Validated, ({ textDocument: { uri } }) => {
      this.published.delete(uri);
      const open = TextDocuments.get(uri);
      if (open) this.update(open);
    });
    live.onDidChange(() => TextDocuments.all().forEach((open) => this.update(open)));
    TextDocuments.onDidClose(({ document }) => this.published.delete(document.uri));
  }

  private update(open: TextDocument): void {
    const { client, connection, shared } = this.context;
    const { uri } = open;
    const document = shared.workspace.LangiumDocuments.getDocument(URI.parse(uri));
    if (document?.state !== DocumentState.Validated || !document.diagnostics) return;
    const { file, draft } = loweringOf(document.parseResult.value);
    if (file.requirements.length === 0) return;
    // Warnings are due even where no hint is shown.
    if (client.settings.liveAnalysis) this.live.renew(open, 'warnings');
    const { labels, fresh, working } = this.live.analysisOf(open);
    // Those of the last text stay until the next come, or they would blink at each edit.
    const verdicts = fresh || working ? labels?.requirements : undefined;
    const warnings = file.requirements.flatMap((requirement) => {
      const label = verdicts?.get(requirement.name);
      const isAmiss = label?.verdict !== undefined && label.verdict !== 'holds';
      return isAmiss ? this.warningOn(requirement, label, draft, document) : [];
    });
    if (isDeepStrictEqual(warnings, this.published.get(uri) ?? [])) return;
    this.published.set(uri, warnings);
    void connection.sendDiagnostics({ uri, diagnostics: [...document.diagnostics, ...warnings] });
  }

  private warningOn(
    requirement: Requirement,
    { verdict, sentences, isWaived, attack }: VerdictLabel,
    draft: Model,
    { textDocument: { uri } }: LangiumDocument,
  ): Diagnostic {
    // That of another file is shown at the `include` or the `use` that brings it.
    const entry = (requirement as Placed).$part?.entry;
    const steps = (attack?.steps ?? []).slice(0, MOST_STEPS).flatMap((name) => {
      const id = nodeNamed(draft, name);
      return id === undefined
        ? []
        : { location: locationOf(draft.nodes[id].origin, uri), message: `A step that breaks it: ${name}` };
    });
    const { scenarioView } = this.context.client.options;
    const advice = isWaived || verdict === 'unknown' ? [] : [nextStep(draft, scenarioView)];
    return {
      range: entry ? tokensOf(entry)[0].range : tokensOf(writtenOf(requirement))[1].range,
      severity: isWaived ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning,
      source: 'aftermath',
      code: UNMET_REQUIREMENT,
      message: [sentences.join(' '), ...advice].join('\n'),
      relatedInformation: steps,
      data: attack && scenarioView ? [attack.top, attack.identity] : undefined,
    };
  }
}

/** On lines of their own, since a list of problems cuts a long line short. */
function nextStep({ defenses }: Model, hasView: boolean): string {
  const how = hasView
    ? `choose "meet the requirements" on the view's Defenses page`
    : `run \`aftermath defend --by ${REQUIREMENTS}\``;
  const meet = defenses.some(({ deployed }) => !deployed)
    ? `To see what to buy, ${how}.`
    : 'To meet it, change the design or add a `defense`.';
  return `${meet}\nTo accept it, add \`${WAIVED}="the reason"\` to the requirement.`;
}

function locationOf({ file, isElsewhere, line, column, endLine, endColumn }: Origin, own: string): Location {
  const range: Range = {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
  return { uri: isElsewhere ? file : own, range };
}
