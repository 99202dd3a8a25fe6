import type { CodeActionProvider } from 'langium/lsp';
import { type CodeAction, CodeActionKind } from 'vscode-languageserver';
import type { Fix, Problem } from '../../language/problem';
import { diagnosticOf } from './diagnostics';
import { missingLeaves } from './missing-leaves';
import { numberToParameter } from './number-to-parameter';
import { readingOf, syntaxOf } from './reading';

/** A selection of the whole file should not open a menu of a thousand entries. */
const MAX_PROBLEMS_FIXED = 20;

export const quickFixes: CodeActionProvider = {
  getCodeActions(document, { range, context }) {
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    const { textDocument } = document;
    const syntax = syntaxOf(document);
    const { problems } = readingOf(document);
    const [from, to] = [textDocument.offsetAt(range.start), textDocument.offsetAt(range.end)];
    const actionOf = ({ title, edits }: Fix, problem?: Problem): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: problem && [diagnosticOf(problem, syntax.lines)],
      isPreferred: problem?.fixes.length === 1 && problem.fixes[0].edits === edits,
      edit: {
        changes: {
          [textDocument.uri]: edits.map((edit) => ({
            range: syntax.lines.rangeOf(edit),
            newText: edit.text,
          })),
        },
      },
    });

    const here = problems
      .filter(({ offset, end }) => offset <= to && end >= from)
      .slice(0, MAX_PROBLEMS_FIXED);
    const actions = here.flatMap((problem) => {
      const fixes = [...problem.fixes, ...everywhere(problem, syntax.problems)];
      return fixes.map((fix) => actionOf(fix, problem));
    });
    const others = [missingLeaves(document, from), numberToParameter(document, from)];
    return [...actions, ...others.flatMap((fix) => (fix ? actionOf(fix) : []))];
  },
};

/** One fix for all typos of a kind, as in a text that a word processor has given typographic quotes. */
function everywhere(problem: Problem, typos: readonly Problem[]): Fix[] {
  if (problem.fixes.length !== 1 || !typos.includes(problem)) return [];
  const [{ title }] = problem.fixes;
  const alike = typos.flatMap(({ fixes }) => fixes.filter((fix) => fix.title === title));
  return alike.length > 1
    ? [{ title: `${title} in all ${alike.length} places`, edits: alike.flatMap(({ edits }) => edits) }]
    : [];
}
