import type { VNode } from 'preact';
import {
  ABOUT_FRONTS,
  ABOUT_PLANS,
  ABOUT_THRESHOLDS,
  ChancePlanTable,
  DEFENSE_TITLES,
  FrontFigure,
  FrontTable,
  hasPlansByCost,
  PlanTable,
  printable,
  Sentences,
  StepRanking,
  ThresholdFigures,
} from '../../../drawing/live';
import type { Contents } from '../contents';
import type { Decisions } from '../contents/decisions';
import type { Scenarios } from '../contents/scenarios';
import { Section, Stop, WIDTH } from './section';

interface Props {
  readonly decisions: Decisions;
}

export function TradeOffs({ decisions, scenarios }: Props & { readonly scenarios: Scenarios }): VNode | null {
  const fronts = decisions.fronts.filter(({ shown, stopped }) => stopped || shown.points.length > 0);
  if (fronts.length === 0) return null;
  return (
    <Section title="Trade-offs" about={ABOUT_FRONTS}>
      {fronts.map(({ shown: front, stopped }) => (
        <>
          <h3>{printable(`Between ${front.axes.join(' and ')}`)}</h3>
          <Stop reason={stopped} what="points of the front may be missing" />
          <FrontFigure
            front={front}
            isWhole={!stopped}
            rows={scenarios.list.rows}
            selected={scenarios.lit}
            width={WIDTH}
          />
          {front.points.length > 0 && <FrontTable front={front} />}
        </>
      ))}
    </Section>
  );
}

export function Thresholds({ decisions: { curves } }: Props): VNode | null {
  if (curves.shown.length === 0 && !curves.stopped) return null;
  return (
    <Section title="Thresholds" about={ABOUT_THRESHOLDS}>
      <Stop reason={curves.stopped} what="plots may be missing" />
      <ThresholdFigures curves={curves.shown} width={WIDTH} />
    </Section>
  );
}

/** The plans and the steps that the recommendation was chosen from. */
export function Defenses({ contents }: { readonly contents: Contents }): VNode | null {
  const { tree, decisions, chances, recommendation, scenarios, narrowed, tried } = contents;
  if (!recommendation || recommendation.verdict === 'safe') return null;
  const { aim, deploy } = recommendation;
  const [advice, plans] = [decisions?.advice, chances?.plans];
  const hasDefenses = tree.nodes.some(({ defenses }) => defenses.length > 0);
  const isByCost = aim === 'cost';
  if (!plans && !isByCost) return null;
  return (
    <Section title="Defenses" about={hasDefenses && ABOUT_PLANS}>
      {narrowed && tried.length === 0 && <Sentences texts={scenarios?.premises ?? []} />}
      {plans && (
        <>
          <h3>{DEFENSE_TITLES.byProbability}</h3>
          <Stop reason={plans.stopped} what="better plans may be missing" />
          <ChancePlanTable advice={plans.shown} recommended={isByCost ? [] : deploy} />
        </>
      )}
      <Stop reason={advice?.stopped} what="better defenses may be missing" />
      {advice && hasDefenses && hasPlansByCost(aim, advice.shown) && (
        <>
          <h3>{DEFENSE_TITLES.byCost(advice.shown.measured.cost)}</h3>
          <PlanTable advice={advice.shown} recommended={isByCost ? deploy : []} />
        </>
      )}
      {advice && isByCost && (
        <>
          <h3>{DEFENSE_TITLES.steps}</h3>
          <StepRanking advice={advice.shown} />
        </>
      )}
    </Section>
  );
}
