import type { VNode } from 'preact';
import { PlanTable, Sentences, StepRanking } from '../../../server/src/drawing/live';
import type { Part } from '../../../server/src/lsp/protocol';
import { TextField } from '../controls/fields';
import { Result, Section } from '../controls/section';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';

interface Props extends ViewProps {
  readonly outline: Part<'outline'>;
}

export function Countermeasures({ outline, ...props }: Props): VNode {
  const { session, actions } = props;
  const { deploy, maxPrice } = choicesOf(session).question;
  const { advice, premises = [] } = session.parts.advice ?? {};
  const hasDefenses = outline.defenses.length > 0;
  const on = outline.defenses.map(({ name }) => name).filter((name) => deploy.includes(name));
  const action = (plan: readonly string[]): VNode =>
    plan.length === on.length && plan.every((name) => on.includes(name)) ? (
      <span class="muted">current</span>
    ) : (
      <button onClick={() => actions.amend({ deploy: [...plan] })}>
        {plan.length > 0 ? 'Deploy' : 'Clear'}
      </button>
    );
  const tools = hasDefenses && (
    <label>
      price ≤
      <TextField
        label="Budget for defenses"
        hint="any"
        value={maxPrice}
        onChange={(text) => actions.amend({ maxPrice: text })}
      />
    </label>
  );
  return (
    <Section {...props} name="advice" title="Counter-measures" tools={tools}>
      <Result session={session} kind="advice">
        <Sentences texts={premises} />
        {advice && hasDefenses && (
          <div class="scrolls">
            <PlanTable advice={advice} action={action} />
          </div>
        )}
        {advice && (
          <div class="scrolls">
            <StepRanking advice={advice} brief />
          </div>
        )}
      </Result>
      {!hasDefenses && (
        <p class="muted">
          To weigh defenses by their price, declare them: <code>defense "Name" price=300 blocks "step";</code>
        </p>
      )}
    </Section>
  );
}
