import { describe, expect, test } from 'vitest';
import { curvesIn, nearestStop, stopsOf } from '../../client/webview/state/slider';
import { fitted, isInSight, legible, scaled } from '../../client/webview/state/viewport';
import { example, opened } from './stage';

describe('a slider', () => {
  const slider = { name: 'p', range: '', low: 0, high: 10, openBelow: false, openAbove: true };
  const textsOf = (change) => stopsOf({ ...slider, ...change }, []).map(({ text }) => text);
  const firstOf = (text) => {
    const { session } = opened(text).props;
    return stopsOf(session.parts.outline.parameters[0], curvesIn(session));
  };

  test.each([
    [1 / 3, 2 / 3, '0.34', '0.66'],
    [0.3, 0.7, '0.3', '0.7'],
    [2, 48, '2', '48'],
    [5, 5, '5', '5'],
  ])('from %d to %d stops only at short decimals within the range', (low, high, first, last) => {
    const texts = textsOf({ low, high });
    expect([texts[0], texts.at(-1), texts.filter((text) => text.length > 4)]).toEqual([first, last, []]);
  });

  test('stops at a threshold near its end, and several times on each side of it', () => {
    const stops = firstOf(example('hospital')).map(({ at }) => at);
    expect([stops[0], stops.at(-1)]).toEqual([0, 50_000]);
    expect(stops.indexOf(200)).toBeGreaterThanOrEqual(5);
    expect(stops.length - stops.indexOf(200)).toBeGreaterThan(10);
  });

  test('stops exactly at a threshold that no decimal spells, and a little past it where its range is open', () => {
    const stops = firstOf('param p; toplevel T; T or a b; a cost=3*p; b cost=10000;');
    expect(stops.map(({ text }) => text)).toContain('10000/3');
    expect(stops.at(-1).at).toBe(5000);
    expect(stops[nearestStop({}, stops, '3,333')].text).toBe('10000/3');
  });

  test('for a rate has as many stops for each power of ten', () => {
    const stops = textsOf({ low: 1e-6, high: 1e-3, inChances: true }).map(Number);
    expect([stops.indexOf(1e-5), stops.indexOf(1e-4), stops.indexOf(1e-3)]).toEqual([9, 18, 27]);
  });

  test('follows a typed number or fraction', () => {
    const stops = [-1, 0, 0.25, 1, 2.5].map((at) => ({ text: String(at), at }));
    expect(['2.5', '1/4', '', '1/', 'x'].map((text) => stops[nearestStop({}, stops, text)].at)).toEqual([
      2.5, 0.25, -1, -1, -1,
    ]);
  });
});

describe('a viewport', () => {
  const pane = { width: 400, height: 300 };
  const wide = { width: 4000, height: 300 };

  test('fits a picture whole when asked, and otherwise keeps it legible around the top', () => {
    expect(fitted(wide, pane)).toEqual({ k: 0.1, x: 0, y: 135 });
    const { k, x } = legible(wide, pane, 2000);
    expect(k).toBeGreaterThan(0.6);
    expect(x + 2000 * k).toBeCloseTo(200);
  });

  test('zooms about its middle', () => {
    expect(scaled({ x: 0, y: 0, k: 1 }, 2, pane)).toEqual({ x: -200, y: -150, k: 2 });
  });

  test('knows when the picture is out of sight', () => {
    expect([-3999, -4001].map((x) => isInSight({ x, y: 0, k: 1 }, wide, pane))).toEqual([true, false]);
  });
});
