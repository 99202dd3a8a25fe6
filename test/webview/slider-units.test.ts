import { expect, it } from 'vitest';
import { nearestStop, stopsOf } from '../../client/webview/state/slider';
import { parseNumber } from '../../server/src/language';
import { outlineOf } from '../../server/src/lsp/view/outline';
import { modelOf } from '../support/model';

const model = modelOf(`unit cost EUR; toplevel a; a time=t cost=c lambda=r;
  param t = 1y in [0, 10y]; param c in [0, 1000]; param r in [0, 1e-5/h];`);
const sliders = outlineOf(model).parameters;

it.each([
  [0, ['2y', '24 months', '17520', '730 d'], '2 y'],
  [1, ['500', '€500', '500 EUR'], '€500'],
  [2, ['5000 FIT', '5e-6', '0.0438/y'], '0.000005/h'],
])('slider %i follows %j to the stop %s, which reads back as the same', (index, typed, expected) => {
  const [slider, { quantity }] = [sliders[index], model.parameters[index]];
  const stops = stopsOf(slider, []);
  for (const text of typed) {
    expect(stops[nearestStop(slider, stops, text)].text).toBe(expected);
    expect(parseNumber(text, model, quantity).equals(parseNumber(expected, model, quantity))).toBe(true);
  }
});

it('has a stop at an end that is no short decimal in its unit', () => {
  const [slider] = outlineOf(modelOf('param t = 1y in [1 month, 10y]; toplevel a; a time=t;')).parameters;
  const texts = stopsOf(slider, []).map(({ text }) => text);
  expect([texts[0], texts.at(-1)]).toEqual(['1 month', '10 y']);
});
