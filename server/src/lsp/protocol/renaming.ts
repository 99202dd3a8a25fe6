// The view's choices go by name, so they must follow a name that the user changes.
import * as v from 'valibot';
import { totalOf } from '../../model/model';
import { Identity } from '../../questions/identity';
import type { Entry, ViewQuestion } from './question';

const NewName = v.object({
  kind: v.picklist(['node', 'parameter', 'weight', 'defense', 'attacker']),
  from: v.string(),
  to: v.string(),
});
export type NewName = v.InferOutput<typeof NewName>;

/** `inCopies` has the names that change with it, such as `TCU/boot` with `TCU`. */
export const Renaming = v.object({ ...NewName.entries, inCopies: v.optional(v.array(NewName)) });
export type Renaming = v.InferOutput<typeof Renaming>;

export function newNamesOf(renaming: Renaming): NewName[] {
  return [renaming, ...(renaming.inCopies ?? [])];
}

/** A name in a bound. */
export const WORD = /[\p{L}\p{M}\p{N}_\u200c\u200d]+/gu;

/** The same question about the renamed model. */
export function renamedQuestion(question: ViewQuestion, renaming: Renaming): ViewQuestion {
  return newNamesOf(renaming).reduce(withNewName, question);
}

function withNewName(question: ViewQuestion, renaming: NewName): ViewQuestion {
  const { kind, from, to } = renaming;
  const { top, automaton, selected, uses, avoids, values, sweep, budgets, sort, axes, deploy, where } =
    question;
  const one = <Name>(name: Name): Name | string => (name === from ? to : name);
  // A choice that is left from an earlier bearer of the new name gives way.
  const all = (names: string[], rivals = names): string[] =>
    names.filter((name) => name !== to || !rivals.includes(from)).map(one);
  const entries = (given: Entry[]): Entry[] =>
    given
      .filter(({ name }) => name !== to || !given.some((other) => other.name === from))
      .map(({ name, text }) => ({ name: one(name), text }));
  const bounds = (spelt: (name: string) => string): string =>
    where.replace(WORD, (word) => (word === spelt(from) ? spelt(to) : word));

  switch (kind) {
    case 'node':
      return {
        ...question,
        top: one(top),
        block: all(question.block),
        automaton: one(automaton),
        selected: renamedIdentity(selected, renaming),
        uses: all(uses, [...uses, ...avoids]),
        avoids: all(avoids, [...uses, ...avoids]),
      };
    case 'parameter':
      return { ...question, values: entries(values), sweep: one(sweep), where: bounds((name) => name) };
    case 'weight':
      return {
        ...question,
        budgets: entries(budgets),
        sort: one(sort),
        aim: one(question.aim),
        axes: [one(axes[0]), one(axes[1])],
        where: bounds(totalOf),
      };
    case 'attacker':
      return { ...question, attacker: one(question.attacker) };
    case 'defense':
      return { ...question, deploy: all(deploy), undeploy: all(question.undeploy) };
  }
}

export function renamedIdentity(identity: string | null, { from, to }: NewName): string | null {
  const parsed = v.safeParse(Identity, identity);
  if (!parsed.success) return identity;
  const [steps, ...rest] = parsed.output;
  return JSON.stringify([steps.map((name) => (name === from ? to : name)).sort(), ...rest]);
}
