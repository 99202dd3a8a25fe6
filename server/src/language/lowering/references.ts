import type { AstNode, Reference } from 'langium';
import type { NodeId } from '../../model';
import { code, isNumberedAlike, named, quoteName } from '../names';
import { point, replacing } from '../problem';
import { spelling } from '../spelling';
import { addingStatement } from '../statement-edit';
import { ONE_GATE } from '../syntax/brackets';
import { spanOf, type Token, tokenOf } from '../syntax/cst';
import { tokenOfReference } from '../syntax/parser';
import { constructOf } from '../vocabulary';
import type { Context } from './context';

/** The node that a name in `statement` stands for. An undefined name is reported. */
export function resolveNode(context: Context, statement: AstNode, reference: Reference): NodeId | undefined {
  const id = context.scope.nodes.get(reference.$refText);
  if (id === undefined && !context.mayBeElsewhere(reference.$refText)) {
    reportUndefined(context, statement, tokenOfReference(reference));
  }
  return id;
}

function reportUndefined(context: Context, statement: AstNode, token: Token): void {
  const name = token.image;
  if (token.text === name && constructOf(name))
    return context.report.error(token, `${code(name)} stands where a name is due. ${ONE_GATE}`);
  const near = context.suggest(name, context.scope.nodes.keys());
  const leaf = `${spelling(name, token)};`;
  const create = addingStatement(context.syntax, `Create the leaf ${named(name)}`, leaf, statement);
  if (near === undefined) return context.report.error(token, `${named(name)} is not defined.`, create);
  const looks = (text: string): string => text.normalize('NFKC').trim();
  const hint = looks(near) === looks(name) ? ' They differ in a space, or in the form of a letter.' : '';
  const use = replacing(`Use ${named(near)}`, token, spelling(near, token));
  context.report.error(
    token,
    `${named(name)} is not defined. Did you mean ${named(near)}?${hint}`,
    ...(isNumberedAlike(name, near) ? [create, use] : [use, create]),
  );
}

/** Checks that there is one `toplevel`, and gives the node that it names. */
export function resolveTop(context: Context, inputs: readonly (readonly NodeId[])[]): NodeId | undefined {
  const { file, report } = context;
  const [first, ...others] = file.tops;
  if (!first) {
    reportMissingTop(context, inputs);
    return undefined;
  }
  for (const other of others) {
    const message = `A file has one \`toplevel\`, and there is one on line ${report.lineOf(spanOf(first))} already.`;
    report.error(spanOf(other), message, replacing('Remove this `toplevel`', spanOf(other), ''));
  }
  if (first.numbers.length > 0)
    report.note(spanOf(first), 'The numbers after the name of the top play no part.');
  return resolveNode(context, first, first.node);
}

function reportMissingTop(context: Context, inputs: readonly (readonly NodeId[])[]): void {
  const { file, report, syntax } = context;
  if (syntax.tokens.length === 0) {
    if (syntax.problems.length > 0) return;
    return report.error(point(0), 'The file is empty. A model starts with `toplevel "NAME";`.');
  }
  const isMentioned = (word: string): boolean => word.toLowerCase() === 'toplevel';
  if (syntax.isCutShort || [...syntax.skipped].some(isMentioned)) return;
  const used = new Set(inputs.flat());
  const roots = file.nodes.filter((_, id) => !used.has(id));
  const likely = roots.find(({ gate }) => gate) ?? roots.at(0);
  report.error(
    likely ? tokenOf(likely, 'NAME') : syntax.tokens[0],
    'The file has no `toplevel`. Name the top with `toplevel "NAME";`.',
    likely &&
      addingStatement(
        context.syntax,
        `Make ${named(likely.name)} the top`,
        `toplevel ${quoteName(likely.name)};`,
      ),
  );
}
