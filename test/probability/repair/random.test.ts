// Every measure of seeded random models, asked as a user asks, against the whole chain.
import { describe, expect, it } from 'vitest';
import { METRICS } from '../../../server/src/model';
import type { Figure } from '../../../server/src/probability';
import { FIRST_SEED, ROUNDS } from '../../support/rounds';
import { textOf } from './plant';
import { type Feature, randomPlant } from './random-plants';
import { figureOf, meanTimeOf } from './support';
import { figuresOf } from './whole-chain';

const STYLES: Feature[][] = [
  [],
  ['tests'],
  ['tests', 'beta'],
  ['tests', 'not'],
  ['phases', 'not'],
  ['tests', 'phases'],
  ['tests', 'fdep'],
  ['tests', 'twins'],
  ['order'],
  ['order', 'fdep'],
  ['order', 'beta'],
  ['order', 'tests', 'steps'],
  ['spares', 'twins'],
  ['spares', 'tests'],
  ['spares', 'fdep', 'order'],
  ['rdep', 'fdep'],
  ['rdep', 'no repair', 'order'],
  ['rdep', 'spares', 'phases'],
  ['inspections', 'phases'],
  ['inspections', 'order'],
  ['inspections', 'spares'],
  ['inspections', 'fdep', 'tests'],
  ['steps', 'fdep', 'tests'],
  ['steps', 'not', 'rdep'],
  ['few', 'steps', 'tests', 'order'],
  ['few', 'steps', 'inspections', 'fdep'],
  ['few', 'tests', 'phases', 'rdep'],
];

/** Two opposite orders of simultaneous events. */
const RANKS = [1, -1].map((sign) => (name: string) => sign * parseInt(name.slice(0, 2).padEnd(2, '0'), 36));

describe('a random model', () => {
  it.each(STYLES.map((features) => [features.join(', ') || 'repair alone', features] as const))(
    'with %s',
    (_, features) => {
      const minds = features.includes('order') || features.includes('spares');
      const hasTies =
        minds && ['fdep', 'beta', 'steps'].some((feature) => features.includes(feature as Feature));
      for (let seed = FIRST_SEED + 1; seed <= FIRST_SEED + 2 * ROUNDS; seed++) {
        const plant = randomPlant(1000 * seed + STYLES.indexOf(features), features);
        const text = textOf(plant);
        // The second falls on tests and on fixed times.
        const time = seed % 2 === 0 ? 2.2 : 1.5;
        const wholes = RANKS.slice(0, hasTies ? 2 : 1).map((rank) => figuresOf(plant, time, rank));
        const check = (name: keyof (typeof wholes)[0], ask: () => Pick<Figure, 'range' | 'method'>) => {
          if (wholes[0][name] === undefined) return;
          const { range, method } = ask();
          const about = `${name} at ${time} in seed ${seed} is ${range.join(' to ')} (${method}):\n${text}\n`;
          const ofTies = name === 'longRun' || name === 'meanTime' ? ['order', 'bounds'] : ['order'];
          expect(['exact', ...(hasTies ? ofTies : [])], about).toContain(method);
          for (const whole of wholes) {
            // The whole chain never gets to the very end, so it does not find a 0.
            expect(whole[name], about).toBeGreaterThanOrEqual(range[0] * (1 - 1e-6));
            expect(whole[name], about).toBeLessThanOrEqual(range[1] * (1 + 1e-6) + 1e-30);
          }
        };
        const negates = Object.values(plant.gates).some(({ type }) => type === 'not');
        for (const metric of negates ? (['unavailability', 'pfd'] as const) : METRICS)
          check(metric, () => figureOf(text, time, metric));
        check('longRun', () => figureOf(text, Infinity, 'unavailability'));
        if (!negates) check('meanTime', () => meanTimeOf(text));
      }
    },
  );
});
