import type { VNode } from 'preact';
import {
  ABOUT_PLANS,
  ChancePlanTable,
  DEFENSE_TITLES,
  hasPlansByCost,
  PlanTable,
  RecommendationCard,
  sameMembers,
  StepRanking,
} from '../../../server/src/drawing/live';
import { Select, SteadyButton } from '../controls/fields';
import { Purse } from '../controls/purse';
import { Result } from '../controls/result';
import { isFresh } from '../state/asking';
import { deployedIn } from '../state/conditions';
import type { PageProps } from '../store';

const AIMS = { cost: 'make attacks dearer', probability: 'lower the probability' };

export function DefensesPage(props: PageProps): VNode {
  const { session, actions, outline, uri } = props;
  const { question } = session.choices;
  const { recommendation, advice } = session.parts;
  const hasDefenses = outline.defenses.length > 0;
  const hasPlans = hasDefenses && hasPlansByCost(recommendation?.aim, advice?.advice);
  const deployed = deployedIn(session);
  const deploy = (plan: readonly string[]): VNode => {
    const isOn = sameMembers(plan, deployed);
    return (
      <SteadyButton isIdle={isOn} onClick={() => actions.amend({ deploy: [...plan] })}>
        {plan.length === 0 ? (isOn ? 'Current' : 'Clear') : isOn ? 'Deployed' : 'Deploy'}
      </SteadyButton>
    );
  };
  const recommendedFor = (aim: keyof typeof AIMS): string[] =>
    isFresh(session, 'recommendation') && recommendation?.aim === aim ? recommendation.deploy : [];
  return (
    <>
      <div class="tools">
        {hasDefenses && <Purse {...props} />}
        {recommendation && recommendation.aims.length > 1 && (
          <label>
            to
            <Select
              label="Aim"
              options={recommendation.aims}
              wordOf={(aim) => AIMS[aim]}
              value={question.aim ?? recommendation.aim}
              onChange={(aim) => actions.amend({ aim })}
            />
          </label>
        )}
      </div>
      <Result session={session} kind="recommendation">
        {(part) => (
          <RecommendationCard
            recommendation={part}
            level={2}
            action={
              <p class="links">
                {part.deploy.length > 0 && deploy(part.deploy)}
                <button onClick={() => actions.post({ type: 'export', uri, format: 'html', question })}>
                  Export a report…
                </button>
                {deployed.length > 0 && <span class="muted">This page starts from no defense.</span>}
              </p>
            }
          />
        )}
      </Result>
      <Result session={session} kind="riskAdvice" title={DEFENSE_TITLES.byProbability}>
        {({ advice }) => (
          <>
            <p class="about">{ABOUT_PLANS}</p>
            <ChancePlanTable advice={advice} recommended={recommendedFor('probability')} action={deploy} />
          </>
        )}
      </Result>
      <Result
        session={session}
        kind="advice"
        title={hasPlans ? DEFENSE_TITLES.byCost(outline.measured.cost) : DEFENSE_TITLES.steps}
      >
        {({ advice }) => (
          <>
            {hasPlans && (
              <>
                {!outline.measured.probability && <p class="about">{ABOUT_PLANS}</p>}
                <PlanTable advice={advice} recommended={recommendedFor('cost')} action={deploy} />
                <h2>{DEFENSE_TITLES.steps}</h2>
              </>
            )}
            <StepRanking advice={advice} />
          </>
        )}
      </Result>
    </>
  );
}
