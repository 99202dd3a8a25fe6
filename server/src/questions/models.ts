// The model that a question is about, and the model itself as an answer, for a picture or an export.
import { applyQuestion, QuestionError, withoutZeroRates } from '../analysis';
import { named, nearest } from '../common';
import { type Model, nodeNamed, rootedAt, type WrittenModel } from '../model';
import type { Asked } from './premises';

export { applyQuestion, checkPaperSemantics } from '../analysis';

/** The model has no node of the name that a question gives as its top. */
export class UnknownTopError extends QuestionError {}

/** The model with the named node as its top, or else with that of `toplevel`. Throws `UnknownTopError`. */
export function modelFor(written: WrittenModel, top?: string): Model {
  if (top === undefined) return rootedAt(written);
  const id = nodeNamed(written, top);
  if (id !== undefined) return rootedAt(written, id);
  const near = nearest(
    top,
    written.nodes.map(({ name }) => name),
  );
  const advice = near === undefined ? '' : ` Did you mean ${named(near)}?`;
  throw new UnknownTopError(`No node is named ${named(top)}.${advice}`);
}

/** A model that cannot be analysed can still be drawn, as long as nothing is asked of it. */
export function drawnModel(model: Model, { set, deploy, skipZeroRates }: Asked): Model {
  if (set?.size || deploy?.length) return applyQuestion(model, { set, deploy, skipZeroRates });
  return skipZeroRates ? withoutZeroRates(model) : model;
}
