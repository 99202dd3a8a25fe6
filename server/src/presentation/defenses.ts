// What a defense does, in words.
import { blockedBy, type Defense, type Model } from '../model';
import type { Names } from './blocks';
import { stepNames } from './names';
import { wordNumber } from './numbers';
import { capitalised } from './words';

/** `costs 10 and blocks a, b` */
export function wordDefense(model: Model, defense: Defense): (string | Names)[] {
  return [`costs ${wordNumber(defense.price)} and blocks `, stepNames(model, blockedBy(defense))];
}

/** The same as plain text, for a tooltip. */
export function aboutDefense(model: Model, defense: Defense): string {
  const spans = wordDefense(model, defense);
  return capitalised(spans.map((span) => (typeof span === 'string' ? span : span.names.join(', '))).join(''));
}
