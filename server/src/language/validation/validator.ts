import {
  type AstNode,
  Cancellation,
  DefaultDocumentValidator,
  getDiagnosticRange,
  type LangiumDocument,
  type ValidationAcceptor,
  type ValidationCheck,
} from 'langium';
import { grouped } from '../../common';
import type { NodeId } from '../../model';
import { type File, isNode } from '../generated/ast';
import { MAX_PROBLEMS } from '../limits';
import { rangeOf } from '../lines';
import { type Problem, problemAt } from '../problem';
import { lexedOf } from '../syntax/lexer';
import { astNodesOf } from '../syntax/walk';
import { type Code, FIXES, TYPO } from './fixes';
import { FAULTLESS } from './registry';
import { siteOf } from './site';

type Diagnostic = NonNullable<LangiumDocument['diagnostics']>[number];

/** The problems in the order of the text, and the nodes whose own statement has an error. */
type Findings = { problems: Problem[]; faulty: Set<NodeId> };

/**
 * Runs the registered checks at once, as a model is read without waiting, and keeps one error for one typo.
 * Syntax errors come from the lexer, and linking errors from checks that can suggest a name.
 */
export class DftDocumentValidator extends DefaultDocumentValidator {
  private readonly findings = new WeakMap<File, Findings>();

  override validateDocument({ parseResult }: LangiumDocument<File>): Promise<Diagnostic[]> {
    const file = parseResult.value;
    return Promise.resolve(this.check(file).problems.map((problem) => this.diagnosticOf(file, problem)));
  }

  diagnosticOf(node: AstNode, { severity, message, code, ...span }: Problem): Diagnostic {
    const range = rangeOf(lexedOf(node).lines, span);
    return this.toDiagnostic(severity === 'note' ? 'info' : severity, message, { node, range, code });
  }

  /** Worked out once for each text. */
  check(file: File): Findings {
    if (!this.findings.has(file)) this.findings.set(file, this.run(file));
    return this.findings.get(file)!;
  }

  protected override getSource(): string {
    return 'aftermath';
  }

  private run(file: File): Findings {
    const { lines, typos, incomplete } = lexedOf(file);
    const problems = typos.map((typo): Problem => ({ ...typo, code: TYPO }));
    const isIncomplete = (statement: AstNode): boolean => incomplete.has(statement.$cstNode!.offset);
    const faulty = new Set(file.nodes.filter(isIncomplete).map((node) => node.$containerIndex!));
    const misread = new Set(typos.map(({ line }) => line - 1));
    const counts = { error: 0, warning: 0, note: 0 };

    const accept: ValidationAcceptor = (level, message, info) => {
      const severity = level === 'error' || level === 'warning' ? level : 'note';
      let statement: AstNode | undefined = info.node;
      while (statement && statement.$container !== file) statement = statement.$container;
      if (severity === 'error' && isNode(statement)) faulty.add(statement.$containerIndex!);
      if (counts[severity] === MAX_PROBLEMS || (statement && isIncomplete(statement))) return;
      const { start, end } = getDiagnosticRange(info);
      // On a line with a syntax error, what else seems wrong is most likely its echo.
      if (misread.has(start.line)) return;
      if (++counts[severity] === MAX_PROBLEMS)
        message += ` No more ${severity}s are listed after these ${grouped(MAX_PROBLEMS)}.`;
      const span = { offset: lines.offsetAt(start), end: lines.offsetAt(end) };
      const code = info.code as Code | undefined;
      const fixes = code ? FIXES[code](siteOf(info.node, span, info.data as string)) : [];
      problems.push({ ...problemAt(lines, span, severity, message), code, fixes });
    };

    const checksOf = (type: string, category = 'fast'): ValidationCheck[] =>
      this.validationRegistry.getChecks(type, [category]).toArray();
    const checks: Record<string, ValidationCheck[]> = {};
    const { None } = Cancellation.CancellationToken;
    for (const node of astNodesOf(file))
      for (const check of (checks[node.$type] ??= checksOf(node.$type))) void check(node, accept, None);
    for (const check of checksOf(file.$type, FAULTLESS))
      if (typos.length + counts.error === 0) void check(file, accept, None);
    return { problems: problems.sort((a, b) => a.offset - b.offset), faulty };
  }
}
