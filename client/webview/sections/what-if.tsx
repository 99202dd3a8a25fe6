import type { VNode } from 'preact';
import { Formula, printable, wantsLow } from '../../../server/src/drawing/live';
import { type Part, SKIP_SWITCH, type Slider } from '../../../server/src/lsp/protocol';
import { TextField } from '../controls/fields';
import { Section } from '../controls/section';
import { textOf, withText } from '../state/choices';
import { hasZeroRates } from '../state/conditions';
import { choicesOf } from '../state/session';
import { positionOf, trackOf } from '../state/slider';
import type { ViewProps } from '../store';

export function WhatIf({ outline, ...props }: ViewProps & { readonly outline: Part<'outline'> }): VNode {
  const { budgets, where, skipZeroRates } = choicesOf(props.session).question;
  const { amend } = props.actions;
  return (
    <Section {...props} name="whatIf" title="What if">
      <div class="parameters">
        {outline.parameters.map((slider) => (
          <ParameterRow key={slider.name} {...props} slider={slider} />
        ))}
      </div>
      <div class="budgets">
        {outline.measures.map((measure) => (
          <label key={measure}>
            {measure} {wantsLow(measure) ? '≤' : '≥'}
            <TextField
              label={`${measure} ${wantsLow(measure) ? 'at most' : 'at least'}`}
              hint="any"
              value={textOf(budgets, measure)}
              onChange={(text) => amend({ budgets: withText(budgets, measure, text) })}
            />
          </label>
        ))}
        <label class="bounds" title="Linear bounds on totals and parameters, separated by semicolons">
          and
          <TextField
            label="Other bounds"
            hint="any bound, such as total_time >= 2"
            value={where}
            onChange={(text) => amend({ where: text })}
          />
        </label>
      </div>
      {hasZeroRates(props.session) && (
        <label title="Steps with lambda=0 or prob=0 then succeed only when an FDEP forces them">
          <input
            type="checkbox"
            role="switch"
            checked={skipZeroRates}
            onChange={() => amend({ skipZeroRates: !skipZeroRates })}
          />{' '}
          {SKIP_SWITCH}
        </label>
      )}
      {outline.defenses.length > 0 && <Switches {...props} defenses={outline.defenses} />}
    </Section>
  );
}

function ParameterRow({ session, actions, slider }: ViewProps & { readonly slider: Slider }): VNode {
  const { name, range } = slider;
  const { values } = choicesOf(session).question;
  const text = textOf(values, name);
  const track = trackOf(slider, session.parts.thresholds?.curves ?? []);
  const set = (value: string): void => actions.amend({ values: withText(values, name, value) });
  return (
    <div class="parameter" title={range}>
      <Formula text={name} />
      <input
        type="range"
        class={text === '' ? 'free' : undefined}
        aria-label={name}
        aria-valuetext={text === '' ? 'any value' : text}
        {...track}
        value={positionOf(text) ?? track.min}
        onInput={(event) => set(event.currentTarget.value)}
      />
      <TextField label={`Value of ${name}`} hint="any" value={text} onChange={set} />
      <button
        class="plain"
        aria-label={`Free ${name}`}
        title="Allow any value"
        disabled={text === ''}
        onClick={() => set('')}
      >
        ×
      </button>
    </div>
  );
}

function Switches({ session, actions, defenses }: ViewProps & Pick<Part<'outline'>, 'defenses'>): VNode {
  const { deploy } = choicesOf(session).question;
  const all = defenses.map(({ name }) => name);
  const allOn = all.every((name) => deploy.includes(name));
  const flip = (name: string): void =>
    actions.amend({
      deploy: deploy.includes(name) ? deploy.filter((other) => other !== name) : [...deploy, name],
    });
  return (
    <div class="switches" role="group" aria-label="Defenses">
      {defenses.length > 1 && (
        <button class="plain link" onClick={() => actions.amend({ deploy: allOn ? [] : all })}>
          {allOn ? 'Deploy none' : 'Deploy all'}
        </button>
      )}
      {defenses.map(({ name, price, blocks }) => (
        <label key={name} title={`Blocks ${blocks.join(', ')}`}>
          <input
            type="checkbox"
            role="switch"
            aria-label={name}
            checked={deploy.includes(name)}
            onChange={() => flip(name)}
          />
          <span>
            <bdi>{printable(name)}</bdi> <span class="muted">({price})</span>
          </span>
        </label>
      ))}
    </div>
  );
}
