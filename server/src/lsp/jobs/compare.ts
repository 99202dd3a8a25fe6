// A model against its version at a commit.
import { basename } from 'node:path';
import { code } from '../../common';
import { comparisonHtml } from '../../formats/html/comparison';
import { decode } from '../../host/decode';
import { isModelName, locate, readSource, whyUnread } from '../../host/sources';
import { readModel } from '../../language';
import type { Limits, Source } from '../../model';
import { markedTree, presentComparison } from '../../presentation/comparison';
import { askComparison, QuestionError } from '../../questions';
import type { Commit, Compared } from '../contract';
import { modelOf, type ModelText } from './model';

/** Throws `FileErrors` for the new version, and `QuestionError` for the old. */
export function compareWithCommit(
  texts: ModelText,
  { label, path, files }: Commit,
  limits: Limits,
): Compared {
  const after = modelOf(texts);
  const needs = new Set<string>();
  const textAt = (name: string): string => decode(Buffer.from(files[name]!, 'base64')).text;
  const open = (target: string, from: string): Source | string => {
    try {
      const name = locate(target, from);
      // A library ships with the product, and is in no commit.
      if (!isModelName(target)) return { name, text: readSource(name).text };
      if (!Object.hasOwn(files, name)) needs.add(name);
      return typeof files[name] === 'string'
        ? { name, text: textAt(name) }
        : `${code(target)} is not in that commit.`;
    } catch (error) {
      return whyUnread(target, error);
    }
  };
  const { model: before, problems } = readModel(textAt(path), { name: path, open });
  if (needs.size > 0) return { needs: [...needs] };
  if (!before) {
    const { line, elsewhere, message } = problems.find(({ severity }) => severity === 'error')!;
    const place = `line ${line} of ${basename(elsewhere?.file ?? path)}`;
    throw new QuestionError(
      `The version in the last commit has errors. The first is on ${place}: ${message}`,
    );
  }
  const answer = askComparison(
    [
      { model: before, question: {} },
      { model: after, question: {} },
    ],
    { limits },
  );
  const blocks = [...presentComparison(answer)];
  return { html: comparisonHtml({ file: basename(path), commit: label, blocks, tree: markedTree(answer) }) };
}
