import { isDeepStrictEqual } from 'node:util';
import { remembered } from '../../common';
import { type Reading, readModel } from '../../language';
import { lineLabel, type Model, type Source } from '../../model';
import { modelFor } from '../../questions';
import type { FileError } from '../protocol';

const MOST_ERRORS = 100;

export class FileErrors extends Error {
  constructor(readonly errors: FileError[]) {
    const [{ line, file, message }] = errors;
    super(`The file has errors. The first is on ${lineLabel(line, file).replace('L', 'l')}: ${message}`);
  }
}

/** The text of a model, and if it names other files, theirs. */
export interface ModelText {
  readonly text: string;
  readonly name?: string;
  /** By the name of a file and a path in it: the file that this leads to, or a sentence on why there is none. */
  readonly imports?: ReadonlyMap<string, ReadonlyMap<string, Source | string>>;
}

interface Read extends Pick<Reading, 'model' | 'problems'> {
  readonly texts: ModelText;
  /** By top. The same object for each question lets the solvers keep what they know of it. */
  readonly rooted: Map<string, Model>;
}

/** A slider asks about one text many times. The syntax tree is not kept, as it would burden every collection. */
let last: Read | undefined;

/** Throws `FileErrors`, or `UnknownTopError`. */
export function modelOf({ text, name, imports }: ModelText, top?: string): Model {
  const texts = { text, name, imports };
  if (!last || !isDeepStrictEqual(last.texts, texts)) {
    const open = imports && ((path: string, from: string) => imports.get(from)!.get(path)!);
    const { model, problems } = readModel(text, { name, open });
    last = { texts, model, problems, rooted: new Map() };
  }
  const { model, problems, rooted } = last;
  if (model) return top === undefined ? model : remembered(rooted, top, () => modelFor(model, top));
  const errors = problems.filter(({ severity }) => severity === 'error').slice(0, MOST_ERRORS);
  throw new FileErrors(
    errors.map(({ message, line, column, elsewhere }) => ({
      message,
      line,
      column,
      ...(elsewhere && { file: elsewhere.file }),
    })),
  );
}
