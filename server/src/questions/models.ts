// The model itself as an answer, for a picture or an export.
import { applyQuestion, withoutZeroRates } from '../analysis';
import type { Model } from '../model';
import type { Asked } from './premises';

export { applyQuestion, checkPaperSemantics } from '../analysis';

/** A model that cannot be analysed can still be drawn, as long as nothing is asked of it. */
export function drawnModel(model: Model, { set, deploy, skipZeroRates }: Asked): Model {
  if (set?.size || deploy?.length) return applyQuestion(model, { set, deploy, skipZeroRates });
  return skipZeroRates ? withoutZeroRates(model) : model;
}
