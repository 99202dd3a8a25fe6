import type { DocumentValidator, LangiumDocument } from 'langium';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Lines } from '../../language/lines';
import type { Problem, Severity } from '../../language/problem';
import { readingOf, syntaxOf } from './reading';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticOf(problem: Problem, lines: Lines): Diagnostic {
  const { message, severity } = problem;
  return { range: lines.rangeOf(problem), severity: SEVERITIES[severity], message, source: 'aftermath' };
}

/** Gives the same problems as `aftermath check`. */
export const validator: DocumentValidator = {
  validateDocument(document: LangiumDocument): Promise<Diagnostic[]> {
    const { lines } = syntaxOf(document);
    const { problems } = readingOf(document);
    return Promise.resolve(problems.map((problem) => diagnosticOf(problem, lines)));
  },
};
