import {
  type AstNode,
  Cancellation,
  DefaultDocumentValidator,
  getDiagnosticRange,
  type LangiumDocument,
  type ValidationAcceptor,
  type ValidationCheck,
} from 'langium';
import { grouped, remembered } from '../../common';
import type { NodeId } from '../../model';
import { expandedFileOf, filesOf } from '../files/expansion';
import { statementOf, writtenOf } from '../files/part';
import { type File, isNode } from '../generated/ast';
import { MAX_PROBLEMS } from '../limits';
import { rangeOf } from '../lines';
import { type Problem, problemAt, SCENARIOS_ONLY } from '../problem';
import { lexedOf, writtenFileOf } from '../syntax/lexer';
import { astNodesOf } from '../syntax/walk';
import type { Located } from './checks';
import { type Code, FIXES, isSelfContained, TYPO } from './fixes';
import { Places } from './places';
import { FAULTLESS } from './registry';
import { BARE } from './units';
import { type Shown, shownIn } from './shown';
import { siteOf } from './site';

type Diagnostic = NonNullable<LangiumDocument['diagnostics']>[number];

/** The problems, file by file in the order of the text, and the nodes whose own statement has an error. */
type Findings = { problems: Problem[]; faulty: Set<NodeId> };

/**
 * Runs the registered checks at once, as a model is read without waiting, and keeps one error for one typo.
 * Syntax errors come from the lexer, and linking errors from checks that can suggest a name.
 */
export class DftDocumentValidator extends DefaultDocumentValidator {
  private readonly findings = new WeakMap<File, Findings>();

  override validateDocument({ parseResult }: LangiumDocument<File>): Promise<Diagnostic[]> {
    const file = parseResult.value;
    return Promise.resolve(this.shownIn(file).map((problem) => this.diagnosticOf(file, problem)));
  }

  shownIn(file: File): Shown[] {
    return shownIn(file, (each) => this.check(each).problems);
  }

  diagnosticOf(node: AstNode, { severity, message, code, causes, ...span }: Shown): Diagnostic {
    const range = rangeOf(lexedOf(node).lines, span);
    const relatedInformation = causes?.map(({ file: uri, range, message }) => ({
      location: { uri, range },
      message,
    }));
    const info = { node, range, code, relatedInformation };
    // A note on how scenarios differ from probabilities asks for no edit, so it gets no squiggle.
    const noted = code === SCENARIOS_ONLY ? 'hint' : 'info';
    return this.toDiagnostic(severity === 'note' ? noted : severity, message, info);
  }

  /** Of the model whose root the file is. Worked out once for each state of its texts. */
  check(root: File): Findings {
    const file = expandedFileOf(root);
    return remembered(this.findings, file, () => this.run(file));
  }

  protected override getSource(): string {
    return 'aftermath';
  }

  private run(file: File): Findings {
    const [files, places] = [filesOf(file), new Places(file)];
    const found = new Map(files.map((each) => [each, typosOf(each).map((typo) => places.of(typo, each))]));
    const misread = new Map(
      files.map((each) => [each, new Set(lexedOf(each).typos.map(({ line }) => line - 1))]),
    );
    const hasTypos = files.some((each) => lexedOf(each).typos.length > 0);
    const faulty = new Set(file.nodes.filter(isIncomplete).map((node) => node.$containerIndex!));
    const counts = { error: 0, warning: 0, note: 0 };

    const accept: ValidationAcceptor = (level, message, given) => {
      const severity = level === 'error' || level === 'warning' ? level : 'note';
      const statement = statementOf(given.node);
      if (severity === 'error' && isNode(statement) && statement.$container === file)
        faulty.add(statement.$containerIndex!);
      // A wrong word is no echo of a misread number.
      const isApart = given.code === 'other-name' && statement && isMisvalued(statement);
      if (counts[severity] === MAX_PROBLEMS || (!isApart && statement && isIncomplete(statement))) return;
      // The top of a copy has its name from the `use`.
      const info = given.property === 'name' ? { ...given, node: writtenOf(given.node) } : given;
      const holder = (info as Located).file ?? writtenFileOf(info.node);
      const { start, end } = getDiagnosticRange(info);
      // On a line with a syntax error, what else seems wrong is most likely its echo.
      if (!isApart && misread.get(holder)!.has(start.line)) return;
      const { lines } = lexedOf(holder);
      const span = { offset: lines.offsetAt(start), end: lines.offsetAt(end) };
      if (places.isRepeat(holder, span, severity, message, statement)) return;
      if (++counts[severity] === MAX_PROBLEMS)
        message += ` No more ${severity}s are listed after these ${grouped(MAX_PROBLEMS)}.`;
      const code = info.code as Code | undefined;
      const isAtHome = !statement || writtenFileOf(statement) === holder;
      const isOwn = holder === files[0] && (isAtHome || isSelfContained(code));
      // Another file has the fixes of its own problems. That it lacks a `unit time` shows only in the model.
      const hasFixes = code && (isOwn || info.data === BARE);
      const fixes = hasFixes ? FIXES[code](siteOf(holder, given.node, span, info.data as string)) : [];
      const problem = { ...problemAt(lines, span, severity, message), code, fixes };
      found.get(holder)!.push(places.of(problem, holder, statement));
    };

    const checksOf = (type: string, category = 'fast'): ValidationCheck[] =>
      this.validationRegistry.getChecks(type, [category]).toArray();
    const checks: Record<string, ValidationCheck[]> = {};
    const { None } = Cancellation.CancellationToken;
    for (const node of astNodesOf(file))
      for (const check of (checks[node.$type] ??= checksOf(node.$type))) void check(node, accept, None);
    for (const check of checksOf(file.$type, FAULTLESS))
      if (!hasTypos && counts.error === 0) void check(file, accept, None);
    const problems = [...found.values()].flatMap((each) => each.sort((a, b) => a.offset - b.offset));
    return { problems, faulty };
  }
}

function typosOf(file: File): Problem[] {
  return lexedOf(file).typos.map((typo) => ({ ...typo, code: TYPO }));
}

function isMisvalued(statement: AstNode): boolean {
  return lexedOf(statement).misvalued.has(statement.$cstNode!.offset);
}

function isIncomplete(statement: AstNode): boolean {
  return lexedOf(statement).incomplete.has(statement.$cstNode!.offset);
}
