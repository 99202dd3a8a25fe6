import { describe, expect, test } from 'vitest';
import { FIRST_CHOICES, remember } from '../../client/webview/state/choices';
import { positionOf, trackOf } from '../../client/webview/state/slider';
import { homeOf, layoutOf, neighbourOf, toggled } from '../../client/webview/state/tree';
import { fitted, isInSight, legible, scaled, showing } from '../../client/webview/state/viewport';
import { describeTree } from '../../server/src/drawing';
import { modelOf } from '../support/model';

test('the files chosen for most lately are remembered', () => {
  let all = new Map();
  for (let file = 0; file < 60; file++)
    all = remember(remember(all, `${file}`, FIRST_CHOICES), 'often', FIRST_CHOICES);
  expect([all.size, all.has('often'), all.has('59'), all.has('0')]).toEqual([50, true, true, false]);
});

describe('a slider', () => {
  const slider = { name: 'p', range: '', low: 0, high: 10, openBelow: false, openAbove: true };

  test('stops only at short decimals within the range', () => {
    expect(trackOf({ ...slider, low: 1 / 3, high: 2 / 3 }, [])).toEqual({ min: 0.34, max: 0.66, step: 0.01 });
    expect(trackOf({ ...slider, low: 0.3, high: 0.7 }, [])).toEqual({ min: 0.3, max: 0.7, step: 0.01 });
    expect(trackOf({ ...slider, low: 2, high: 48 }, [])).toEqual({ min: 2, max: 48, step: 1 });
  });

  test('reaches past the last threshold where its range is open', () => {
    const stretch = (from, to) => ({ from: { at: from }, to: { at: to } });
    const curve = { parameter: 'p', stretches: [stretch(0, 500), stretch(500, null)] };
    expect(trackOf(slider, [curve] as never).max).toBeGreaterThan(500);
    // Nor so far past it that the threshold lies within the first step.
    expect(trackOf({ ...slider, high: 40_000 }, [curve] as never)).toEqual({ min: 0, max: 750, step: 10 });
  });

  test('follows a typed number or fraction', () => {
    expect(['2.5', '1/4', '', '1/', 'x'].map(positionOf)).toEqual([
      2.5,
      0.25,
      undefined,
      undefined,
      undefined,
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

  test('moves only when every point is out of sight', () => {
    const zoom = { x: 0, y: 0, k: 1 };
    expect(
      showing(
        zoom,
        [
          { x: 1000, y: 150 },
          { x: 100, y: 100 },
        ],
        pane,
      ),
    ).toBe(zoom);
    expect(showing(zoom, [{ x: 1000, y: 150 }], pane)).toEqual({ x: -800, y: 0, k: 1 });
    expect([-3999, -4001].map((x) => isInSight({ ...zoom, x }, wide, pane))).toEqual([true, false]);
  });
});

describe('the tree', () => {
  const leaves = Array.from({ length: 100 }, (_, index) => `x${index}`);
  const tree = describeTree(
    modelOf(
      `toplevel T; T and G __proto__; G or a b; __proto__ or ${leaves.join(' ')}; a; b; ${leaves.join('; ')};`,
    ),
  );
  const first = layoutOf(tree, FIRST_CHOICES);
  const at = (name: string, layout = first) => homeOf(tree, layout, name);

  test('a gate folds, and a wide one opens a page at a time', () => {
    expect(at('a', layoutOf(tree, { ...FIRST_CHOICES, shown: toggled(tree, [], at('G')!) }))).toBeUndefined();
    const shown = toggled(tree, [], at('__proto__')!);
    const more = layoutOf(tree, { ...FIRST_CHOICES, shown }).placed.at(-1)!;
    expect([more.name, toggled(tree, shown, more)]).toEqual([['76 more…'], [['__proto__', 48]]]);
  });

  test('a node that is searched for is drawn', () => {
    expect(at('x77')).toBeUndefined();
    expect(at('x77', layoutOf(tree, { ...FIRST_CHOICES, found: 'x77' }))).toBeDefined();
  });

  test('the arrows move as they point', () => {
    const moves = ['ArrowUp', 'ArrowDown', 'ArrowRight', 'ArrowLeft'].map(
      (key) => neighbourOf(first, at('G')!, key)?.name[0],
    );
    expect(moves).toEqual(['T', 'a', '__proto__', undefined]);
  });
});
