// Works out what a report shows.
import { orRefusal, RefusalError, withoutRepairModules, withoutZeroRates } from '../../../analysis';
import { describeTree } from '../../../drawing';
import type { Tree } from '../../../drawing/data';
import type { Recommendation } from '../../../drawing/recommendation/data';
import { countdown, type Measured, measuredBy, type Model, type StopReason } from '../../../model';
import { recommendationFor } from '../../display';
import { type Asked, buying } from '../../premises';
import { type Chances, chancesOf } from './chances';
import { type Decisions, decisionsOf } from './decisions';
import type { Ask } from './parts';
import { type Scenarios, scenariosOf } from './scenarios';

export interface Contents {
  readonly tree: Tree;
  readonly measured: Measured;
  /** Whether values, bounds or defenses shape the answers. */
  readonly narrowed: boolean;
  /** The defenses that are deployed in the evidence, though the recommendation starts without them. */
  readonly tried: readonly string[];
  /** Absent where synthesis refuses the model, which then has its probabilities only. */
  readonly scenarios?: Scenarios;
  /** Why they are absent, unless the recommendation says it. */
  readonly refusal?: string;
  readonly decisions?: Decisions;
  readonly chances?: Chances;
  /** Absent under the paper's semantics, for which there are scenarios only. */
  readonly recommendation?: Recommendation;
  /** Set when attacks or plans may be missing. A probability that was cut short shows its bounds instead. */
  readonly stopped?: StopReason;
}

/** All the searches share one time limit. Those for attacks come first, and may take all of it. */
export function gather(source: Model, question: Asked): Contents {
  const { set, where, deploy, skipZeroRates, withoutRepair } = question;
  const model = withoutRepair ? withoutRepairModules(source, question) : source;
  const left = countdown(question.limits);
  const ask: Ask = (share) => ({ ...question, limits: left(share) });
  const measured = measuredBy(model);
  const basics = {
    tree: describeTree(skipZeroRates ? withoutZeroRates(source) : source, deploy),
    measured,
    tried: (deploy ?? []).filter((name) => !buying(question).deploy?.includes(name)),
    narrowed: Boolean(set?.size || where?.length || deploy?.length || skipZeroRates),
  };
  const isPaper = question.semantics === 'paper';
  const listed = orRefusal(() => scenariosOf(model, ask));
  if (listed instanceof Error && (isPaper || !(listed instanceof RefusalError))) throw listed;
  const scenarios = listed instanceof Error ? undefined : listed;
  if (isPaper) return { ...basics, scenarios, stopped: scenarios?.stopped };

  const decisions = scenarios && decisionsOf(model, ask);
  const chances = measured.probability ? chancesOf(model, ask, scenarios) : undefined;
  const known = { advice: decisions?.known, riskAdvice: chances?.known };
  const recommendation = recommendationFor(model, buying(ask()), known);
  const stopped = scenarios
    ? (scenarios.stopped ?? scenarios.runsStopped ?? decisions?.stopped)
    : chances?.top.stopped;
  const refusal = listed instanceof Error && measured.measures.length === 0 ? listed.message : undefined;
  return { ...basics, scenarios, refusal, decisions, chances, recommendation, stopped };
}
