// The view keeps its choices by name, for each model. So it is told what a rename does to the names of each.
import { type File, isRating } from '../../../language/generated/ast';
import type { Renamings } from '../../contract';
import type { NewName } from '../../protocol';
import type { DftLspServices } from '../services';
import { definitionIn, namesWithPrefixes, renamedIn, type Subject } from './subject';

export function renamingsOf(services: DftLspServices, subject: Subject, name: string): Renamings {
  return Object.fromEntries(
    subject.files.flatMap((file) => {
      const [first, ...rest] = newNamesIn(services, file, subject, name);
      const renaming = { ...first, ...(rest.length > 0 && { inCopies: rest }) };
      return first ? [[file.$document!.textDocument.uri, renaming]] : [];
    }),
  );
}

function newNamesIn(services: DftLspServices, file: File, subject: Subject, name: string): NewName[] {
  const { kind, target, same, name: old } = subject;
  if (!target || name === old || kind === 'scale' || kind === 'requirement') return [];
  const names = namesWithPrefixes(file, subject);
  if (names)
    return (['node', 'defense', 'attacker'] as const).flatMap((each) =>
      renamedIn(names, each, target, name).map(([from, to]) => ({ kind: each, from, to })),
    );
  // Of two definitions of one name the first counts, so the view's choices stay with that one.
  const counts = isRating(target) || same.has(definitionIn(services, file, kind, old)!);
  return counts ? [{ kind, from: old, to: name }] : [];
}
