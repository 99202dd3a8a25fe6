import type { Basis } from '../../analysis';
import type { Model } from '../../model';
import { premiseFields } from '../json';
import { jsonLines } from '../json-lines';
import type { Premises } from '../premises';
import { basisSentences } from './wording';

/** The fields of an answer, and what it rests on. */
export function chanceJson(model: Model, fields: object, premises: Premises, basis: Basis): Iterable<string> {
  return jsonLines({ ...fields, ...premiseFields(model, premises), notes: basisSentences(model, basis) });
}
