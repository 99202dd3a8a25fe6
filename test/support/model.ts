import { readModel } from '../../server/src/language';
import type { Model } from '../../server/src/model';

/** The model of a text that must have no errors. */
export function modelOf(text: string): Model {
  const { model, problems } = readModel(text);
  if (model) return model;
  const errors = problems.filter(({ severity }) => severity === 'error');
  throw new Error(errors.map(({ line, column, message }) => `${line}:${column}: ${message}`).join('\n'));
}
