import * as v from 'valibot';
import {
  type Entry,
  type NewName,
  newNamesOf,
  renamedIdentity,
  renamedQuestion,
  type Renaming,
  ViewQuestion,
} from '../../../server/src/lsp/protocol';
import { FIRST_TREE_CHOICES, TreeChoices } from './tree';

/** What the view keeps for each file. What another version kept, and this one cannot read, starts afresh. */
const Choices = v.object({
  question: v.fallback(ViewQuestion, v.parse(ViewQuestion, {})),
  /** Null for the first. */
  page: v.fallback(v.nullable(v.string()), null),
  isWhatIfOpen: v.fallback(v.boolean(), false),
  tree: v.fallback(TreeChoices, FIRST_TREE_CHOICES),
});
export type Choices = v.InferOutput<typeof Choices>;

export function restore(kept: unknown): Choices {
  return v.parse(Choices, typeof kept === 'object' && kept !== null ? kept : {});
}

export function renamedChoices(choices: Choices, renaming: Renaming): Choices {
  const { question, tree } = choices;
  return {
    ...choices,
    question: renamedQuestion(question, renaming),
    tree: newNamesOf(renaming)
      .filter(({ kind }) => kind === 'node')
      .reduce(renamedFolds, tree),
  };
}

function renamedFolds(tree: TreeChoices, renaming: NewName): TreeChoices {
  const one = (name: string | null): string | null => (name === renaming.from ? renaming.to : name);
  return {
    ...tree,
    selected: renamedIdentity(tree.selected, renaming),
    shown: tree.shown.map(([name, count]) => [one(name), count]),
    found: one(tree.found),
  };
}

export function textOf(entries: readonly Entry[], name: string): string {
  return entries.find((entry) => entry.name === name)?.text ?? '';
}

export function withText(entries: readonly Entry[], name: string, text: string): Entry[] {
  const others = entries.filter((entry) => entry.name !== name);
  return text === '' ? others : [...others, { name, text }];
}
