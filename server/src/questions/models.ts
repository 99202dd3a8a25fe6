// The model that a question is about, and the model itself as an answer, for a picture or an export.
import { applyQuestion, defenseNamed, nodesToBlock, QuestionError, withoutZeroRates } from '../analysis';
import { named, nearest } from '../common';
import { deployedIn, type Model, nodeNamed, rootedAt, withBlocked, type WrittenModel } from '../model';
import type { Asked } from './asked';

export { applyQuestion, boundsOf, checkPaperSemantics } from '../analysis';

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

/**
 * A picture shows values as they were written, and names the defenses beside them, so none is applied here.
 * A model that cannot be analysed can still be drawn, as long as no value is set and no defense is chosen.
 */
export function drawnModel(model: Model, { set, deploy, block, skipZeroRates }: Asked): Model {
  for (const name of deploy ?? []) defenseNamed(model, name);
  if (set?.size || deploy?.length)
    return { ...applyQuestion(model, { set, deploy: [], block, skipZeroRates }), applied: undefined };
  return withBlocked(skipZeroRates ? withoutZeroRates(model) : model, nodesToBlock(model, block));
}

/** Which defenses to switch on and off, against what the file says. */
interface Switches {
  readonly deploy?: readonly string[];
  readonly undeploy?: readonly string[];
}

/** All the defenses that are then on. One that is named in both lists is on. Throws `QuestionError`. */
export function switchedOn(model: Model, { deploy = [], undeploy = [] }: Switches): string[] {
  for (const name of undeploy) defenseNamed(model, name);
  return [...new Set([...deployedIn(model).filter((name) => !undeploy.includes(name)), ...deploy])];
}
