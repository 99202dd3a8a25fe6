// The controls of the what-if panel.
import type { VNode } from 'preact';
import { Formula, printable, typeset } from '../../../server/src/drawing/live';
import { ANY_VALUE, isAnyValue, LABELS, type Outline, type Slider } from '../../../server/src/lsp/protocol';
import { METRICS } from '../../../server/src/model/metrics';
import { wantsLow } from '../../../server/src/model/measures';
import { Check, Select, SteadyButton, TextField } from '../controls/fields';
import { textOf, withText } from '../state/choices';
import { anyHint, deployedIn, deploying, hasZeroRates, KIND_WORDS } from '../state/conditions';
import { curvesIn, nearestStop, stopsOf } from '../state/slider';
import type { ViewProps } from '../store';

interface Props extends ViewProps {
  readonly outline: Outline;
}

export function Conditions(props: Props): VNode {
  const { session, actions, outline } = props;
  const { parameters, measures, mission, hasRepair, defenses } = outline;
  const { budgets, where, time, metric, skipZeroRates, withoutRepair } = session.choices.question;
  const { amend } = actions;
  const timeLabel = outline.metric ? LABELS.mission : LABELS.time;
  const hasBounds = measures.length > 0 || parameters.length > 0 || where !== '';
  const isEmpty =
    !hasBounds &&
    !outline.attackers &&
    !mission &&
    !hasRepair &&
    defenses.length === 0 &&
    !hasZeroRates(session);
  return (
    <div class="conditions">
      {isEmpty && <p class="muted">The model has no figure, parameter or defense to vary.</p>}
      {parameters.length > 0 && (
        <div class="parameters">
          {parameters.map((slider) => (
            <ParameterRow key={slider.name} {...props} slider={slider} />
          ))}
        </div>
      )}
      <div class="fields">
        {outline.attackers && <AttackerField {...props} />}
        {measures
          .filter(({ name }) => !outline.ratings?.some((rating) => rating.name === name))
          .map((measure) => (
            <label key={measure.name} title="Leaves out the attacks that do not meet this">
              {measure.name} {wantsLow(measure) ? '≤' : '≥'}
              <TextField
                label={`${measure.name} ${wantsLow(measure) ? 'at most' : 'at least'}`}
                hint={anyHint(outline, measure.name)}
                value={textOf(budgets, measure.name)}
                onChange={(text) => amend({ budgets: withText(budgets, measure.name, text) })}
              />
            </label>
          ))}
        {hasBounds && (
          <label
            class="bounds"
            title="Linear bounds on totals and parameters, such as total_time >= 2, separated by semicolons"
          >
            <TextField
              label="Other bounds"
              hint="other bounds"
              value={where}
              onChange={(text) => amend({ where: text })}
            />
          </label>
        )}
        {outline.isMixed && <KindFields {...props} />}
        {outline.metric && (
          <label title="Which figure the probabilities give">
            {LABELS.metric}
            <Select
              label="Measure"
              options={METRICS}
              value={metric ?? outline.metric}
              onChange={(chosen) => amend({ metric: chosen === outline.metric ? null : chosen })}
            />
          </label>
        )}
        {mission && (
          <label title="The mission time: a number, with a unit if the model has one, or inf">
            {timeLabel}
            <TextField
              label={timeLabel}
              hint={typeset(mission)}
              value={time}
              onChange={(text) => amend({ time: text })}
            />
          </label>
        )}
        {hasZeroRates(session) && (
          <Check
            role="switch"
            title="Steps with lambda=0 or prob=0 then succeed only when an FDEP forces them"
            value={skipZeroRates}
            onChange={(on) => amend({ skipZeroRates: on })}
          >
            {LABELS.skipZeroRates}
          </Check>
        )}
        {hasRepair && (
          <Check role="switch" value={withoutRepair} onChange={(on) => amend({ withoutRepair: on })}>
            {LABELS.withoutRepair}
          </Check>
        )}
      </div>
      {defenses.length > 0 && <Switches {...props} />}
      {outline.ratings && <RatingFields {...props} />}
    </div>
  );
}

function AttackerField({ session, actions, outline: { attackers = [] } }: Props): VNode {
  // No attacker has an empty name.
  const chosen = attackers.find((name) => name === session.choices.question.attacker) ?? '';
  return (
    <label title="Leaves out the attacks that are beyond this kind of attacker">
      attacker
      <Select
        label="Attacker"
        options={['', ...attackers]}
        wordOf={(name) => printable(name) || 'anyone'}
        value={chosen}
        onChange={(name) => actions.amend({ attacker: name || null })}
      />
    </label>
  );
}

function RatingFields({ session, actions, outline: { ratings = [], measured } }: Props): VNode {
  const { budgets } = session.choices.question;
  return (
    <div class="fields">
      {ratings
        .filter(({ name }) => measured.measures.includes(name))
        .map(({ name, levels }) => (
          <label key={name} title="Leaves out the attacks with a step above this level">
            {name} ≤
            <Select
              label={`${name} at most`}
              options={[...new Set(['', ...levels, textOf(budgets, name)])]}
              wordOf={(level) => level || 'any'}
              value={textOf(budgets, name)}
              onChange={(level) => actions.amend({ budgets: withText(budgets, name, level) })}
            />
          </label>
        ))}
    </div>
  );
}

function KindFields({ session, actions: { amend } }: ViewProps): VNode {
  const { kind, faults } = session.choices.question;
  return (
    <>
      <label title="An accident has only faults as its steps. Unless you choose, lists take both, and what goes by cost or time takes attacks">
        take
        <Select
          label="Kind of scenario"
          options={Object.keys(KIND_WORDS) as (typeof kind)[]}
          wordOf={(option) => KIND_WORDS[option]}
          value={kind}
          onChange={(option) => amend({ kind: option })}
        />
      </label>
      <label title="Leaves out the scenarios with more faults. Probabilities take them all the same">
        faults ≤
        <TextField
          label="faults at most"
          hint="any"
          value={faults}
          onChange={(text) => amend({ faults: text })}
        />
      </label>
    </>
  );
}

function ParameterRow({ session, actions, slider }: ViewProps & { readonly slider: Slider }): VNode {
  const { name, range, default: usual } = slider;
  const { values } = session.choices.question;
  const text = textOf(values, name);
  const stops = stopsOf(slider, curvesIn(session));
  const set = (value: string): void => actions.amend({ values: withText(values, name, value) });
  const isFree = text === '' ? !usual : isAnyValue(text);
  const isUsual = usual && text === '';
  // With no value, the thumb rests at the lowest stop, so choosing that stop is no input to the browser.
  const takeLowest = (): void => {
    if (isFree) set(stops[0].text);
  };
  return (
    <div class="parameter" title={usual ? `${range}, and ${usual.text} by default` : range}>
      <Formula text={name} />
      <input
        type="range"
        class={isFree ? 'free' : undefined}
        aria-label={name}
        aria-valuetext={isFree ? 'any value' : isUsual ? `${usual.text} by default` : text}
        min={0}
        max={stops.length - 1}
        value={isUsual ? stops.findIndex(({ at }) => at === usual.at) : nearestStop(slider, stops, text)}
        onInput={(event) => set(stops.at(event.currentTarget.valueAsNumber)?.text ?? '')}
        onClick={({ currentTarget }) => currentTarget.valueAsNumber === 0 && takeLowest()}
        onKeyDown={({ key }) => ['Home', 'ArrowLeft', 'ArrowDown'].includes(key) && takeLowest()}
      />
      <TextField label={`Value of ${name}`} hint={usual?.text ?? ANY_VALUE} value={text} onChange={set} />
      <SteadyButton
        class="plain"
        label={usual && !isUsual ? `Give ${name} its default` : `Allow any ${name}`}
        isIdle={!usual && text === ''}
        onClick={() => set(isUsual ? ANY_VALUE : '')}
      >
        {usual && !isUsual ? '↺' : '×'}
      </SteadyButton>
    </div>
  );
}

function Switches({ session, actions, outline: { defenses } }: Props): VNode {
  const deployed = deployedIn(session);
  const allOn = deployed.length === defenses.length;
  const set = (name: string, on: boolean): void =>
    actions.amend(deploying(session, on ? [...deployed, name] : deployed.filter((other) => other !== name)));
  return (
    <div class="fields" role="group" aria-label="Defenses">
      {defenses.map(({ name, about }) => (
        <Check
          key={name}
          role="switch"
          title={about}
          value={deployed.includes(name)}
          onChange={(on) => set(name, on)}
        >
          <bdi>{printable(name)}</bdi>
        </Check>
      ))}
      {defenses.length > 1 && (
        <button
          class="plain link"
          onClick={() => actions.amend(deploying(session, allOn ? [] : defenses.map(({ name }) => name)))}
        >
          {allOn ? 'Deploy none' : 'Deploy all'}
        </button>
      )}
    </div>
  );
}
