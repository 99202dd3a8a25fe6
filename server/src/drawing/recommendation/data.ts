import * as v from 'valibot';
import { stopped } from '../data';

const texts = v.array(v.string());
const Aim = v.picklist(['cost', 'probability']);

/** `values` are those of the open parameters in its cost, and empty where it has none. */
const Attack = v.object({ steps: texts, values: v.string() });

const Change = v.object({
  label: v.string(),
  before: v.string(),
  /** Null when nothing is to be bought. */
  after: v.nullable(v.string()),
  /** For the defender. `unknown` is also for two probabilities whose ranges overlap. */
  trend: v.picklist(['better', 'worse', 'same', 'unknown']),
});
export type Change = v.InferOutput<typeof Change>;

/** What to buy with a budget, in words. */
export const Recommendation = v.object({
  /** `block` names a step where no defense is declared. `safe` needs nothing, and `unknown` follows a stop. */
  verdict: v.picklist(['buy', 'block', 'nothing', 'safe', 'unknown']),
  aim: Aim,
  /** Those that the model allows. */
  aims: v.array(Aim),
  /** One sentence: what to do. */
  action: v.string(),
  /** One sentence: what to do, and what that gains. */
  summary: v.string(),
  deploy: texts,
  /** One for each of `deploy`. */
  purchases: v.array(v.object({ name: v.string(), price: v.string(), blocks: texts })),
  step: v.nullable(v.string()),
  /** One for each thing that the model measures. */
  changes: v.array(Change),
  /** The cheapest attack, where the model has costs and there is one. */
  attacks: v.object({ before: v.nullable(Attack), after: v.nullable(Attack) }),
  /** What gets worse, and why a better choice may be missing. They belong wherever the summary is shown. */
  warnings: texts,
  notes: texts,
  assumptions: texts,
  stopped,
});
export type Recommendation = v.InferOutput<typeof Recommendation>;
