import type { VNode } from 'preact';
import { CurveTable, ThresholdPlot } from '../../../server/src/drawing/live';
import type { Slider } from '../../../server/src/lsp/protocol';
import { Result, Section } from '../controls/section';
import { Figure } from '../controls/size';
import { textOf } from '../state/choices';
import { choicesOf } from '../state/session';
import { endsOf, positionOf } from '../state/slider';
import type { ViewProps } from '../store';

export function ThresholdSection({
  sliders,
  ...props
}: ViewProps & { readonly sliders: readonly Slider[] }): VNode {
  const { session } = props;
  const { values } = choicesOf(session).question;
  const { curves = [], stopped } = session.parts.thresholds ?? {};
  const spanOf = (parameter: string): number[] =>
    sliders
      .filter(({ name }) => name === parameter)
      .map((slider) => endsOf(slider, curves))
      .flatMap(({ low, high }) => [low, high]);
  return (
    <Section {...props} name="thresholds" title="Thresholds">
      <Result session={session} kind="thresholds">
        {curves.length === 0 && !stopped && <p class="muted">No parameter bears on the best attack.</p>}
        {curves.length > 0 && sliders.length > 1 && (
          <p class="muted">
            Each plot varies one parameter. The others keep their values above, or suit the attacker.
          </p>
        )}
        {curves.map((curve) => (
          <div key={`${curve.parameter} ${curve.measure}`} class="curve">
            <Figure
              draw={(width) => (
                <ThresholdPlot
                  curve={curve}
                  width={width}
                  value={positionOf(textOf(values, curve.parameter))}
                  span={spanOf(curve.parameter)}
                />
              )}
            />
            <div class="scrolls">
              <CurveTable curve={curve} brief />
            </div>
          </div>
        ))}
      </Result>
    </Section>
  );
}
