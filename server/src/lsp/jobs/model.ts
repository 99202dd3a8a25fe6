import { type Reading, readModel } from '../../language';
import type { Model } from '../../model';
import { QuestionError } from '../../questions';
import type { FileError } from '../protocol';

const MOST_ERRORS = 100;

export class FileErrors extends Error {
  constructor(readonly errors: FileError[]) {
    super(`The file has errors. The first is on line ${errors[0].line}: ${errors[0].message}`);
  }
}

type Read = Pick<Reading, 'model' | 'problems' | 'unknownTop'>;

/** A slider asks about one text many times. The syntax tree is not kept, as it would burden every collection. */
let last: (Read & { readonly text: string; readonly top?: string }) | undefined;

/** Throws `FileErrors`, or `QuestionError` when no node has the name `top`. */
export function modelOf(text: string, top?: string): Model {
  if (last?.text !== text || last.top !== top) {
    const { model, problems, unknownTop } = readModel(text, { top });
    last = { text, top, model, problems, unknownTop };
  }
  const { model, problems, unknownTop } = last;
  if (model) return model;
  const errors = problems.filter(({ severity }) => severity === 'error').slice(0, MOST_ERRORS);
  if (unknownTop && errors.length === 0) throw new QuestionError(unknownTop.message);
  throw new FileErrors(errors.map(({ message, line, column }) => ({ message, line, column })));
}
