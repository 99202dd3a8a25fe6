// Checks a model against its known probabilities, through the command line.
import { expect } from 'vitest';
import { json } from '../cli/support';

/** `at`, `rangeAt`, `importanceAt` and `frontAt` go by mission time. `by` names where the figures come from. */
export interface Known {
  by?: string;
  at?: Record<string, number>;
  rangeAt?: Record<string, [number, number]>;
  meanTime?: number | 'inf';
  importanceAt?: Record<string, Record<string, Record<string, number | 'inf'>>>;
  frontAt?: Record<string, [cost: string, probability: number][]>;
}

/** Matches a number to one part in 10^5, or to within `slack`. */
export function near(expected, slack = 0) {
  if (typeof expected !== 'number') return expected;
  const isNear = (actual) => Math.abs(actual - expected) <= Math.max(1e-5 * Math.abs(expected), slack);
  return expect.toSatisfy((actual) => typeof actual === 'number' && isNear(actual), `near ${expected}`);
}

export async function expectKnown(text: string, { by, at, rangeAt, meanTime, importanceAt, frontAt }: Known) {
  const ask = (line) => json(`${line} --timeout 600`, text);
  // DFTCalc prints seven decimals.
  const slack = by === 'DFTCalc' ? 1e-7 : 0;
  for (const [time, probability] of Object.entries(at ?? {})) {
    const exact = { code: 0, time, method: 'exact', probability: near(probability, slack) };
    expect(await ask(`risk - --time ${time}`)).toMatchObject(exact);
  }
  for (const [time, range] of Object.entries(rangeAt ?? {})) {
    const bounds = {
      code: 0,
      method: 'order',
      range: range.map((end) => near(end)),
      probability: near(range[1]),
    };
    expect(await ask(`risk - --time ${time}`)).toMatchObject(bounds);
  }
  if (meanTime !== undefined)
    expect(await ask('risk - --mean-time')).toMatchObject({ code: 0, meanTime: near(meanTime) });
  for (const [time, measures] of Object.entries(importanceAt ?? {})) {
    const { importance } = await ask(`risk - --importance --time ${time}`);
    for (const [measure, values] of Object.entries(measures)) {
      for (const [leaf, value] of Object.entries(values))
        expect(importance.find((row) => row.leaf === leaf)).toMatchObject({ [measure]: near(value) });
    }
  }
  for (const [time, front] of Object.entries(frontAt ?? {})) {
    const points = front.map(([cost, probability]) => ({ cost, probability: near(probability) }));
    expect(await ask(`pareto - --axes cost,probability --time ${time}`)).toMatchObject({ code: 0, points });
  }
}
