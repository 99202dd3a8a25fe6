import { remembered } from '../../common';
import { type Reading, readModel } from '../../language';
import type { Model } from '../../model';
import { modelFor } from '../../questions';
import type { FileError } from '../protocol';

const MOST_ERRORS = 100;

export class FileErrors extends Error {
  constructor(readonly errors: FileError[]) {
    super(`The file has errors. The first is on line ${errors[0].line}: ${errors[0].message}`);
  }
}

interface Read extends Pick<Reading, 'model' | 'problems'> {
  readonly text: string;
  /** By top. The same object for each question lets the solvers keep what they know of it. */
  readonly rooted: Map<string, Model>;
}

/** A slider asks about one text many times. The syntax tree is not kept, as it would burden every collection. */
let last: Read | undefined;

/** Throws `FileErrors`, or `UnknownTopError`. */
export function modelOf(text: string, top?: string): Model {
  if (last?.text !== text) {
    const { model, problems } = readModel(text);
    last = { text, model, problems, rooted: new Map() };
  }
  const { model, problems, rooted } = last;
  if (model) return top === undefined ? model : remembered(rooted, top, () => modelFor(model, top));
  const errors = problems.filter(({ severity }) => severity === 'error').slice(0, MOST_ERRORS);
  throw new FileErrors(errors.map(({ message, line, column }) => ({ message, line, column })));
}
