import { ungrouped } from '../../../server/src/common';
import {
  curveDomain,
  evenScale,
  fairScale,
  ratioScale,
  thresholdsOf,
} from '../../../server/src/drawing/live';
import { toNumber } from '../../../server/src/geometry';
import type { Slider } from '../../../server/src/lsp/protocol';
import { withUnit } from '../../../server/src/model/amounts';
import { FIT, lengthOf, timeUnitNamed } from '../../../server/src/model/units';
import { picturesIn } from '../../../server/src/presentation/blocks';
import type { ThresholdPicture } from '../../../server/src/presentation/pictures';
import type { Session } from './session';

/** About how many stops a slider has. */
const STOPS = 40;

const TYPED = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?(?:\/[\d.]+)?)\s*(\/(?=\p{L}))?\s*([\p{L}%].*?)?\s*$/iu;

/** `text` is exact, and goes into the parameter's field. */
export interface Stop {
  readonly text: string;
  readonly at: number;
}

export function curvesIn({ parts }: Session): ThresholdPicture[] {
  return picturesIn('thresholds', parts.thresholds?.blocks);
}

/** Each threshold, the default, the ends, and short decimals within the range. A narrow stretch gets a fair share of them, as in its plot. */
export function stopsOf(slider: Slider, curves: readonly ThresholdPicture[]): Stop[] {
  const { low, high } = endsOf(slider, curves);
  const thresholds = curves
    .filter(({ parameter }) => parameter === slider.name)
    .flatMap(thresholdsOf)
    .flatMap(({ text, at }) => (at === null || at < low || at > high ? [] : { text: ungrouped(text), at }));
  const marks = [...new Set([low, ...thresholds.map(({ at }) => at), high])].sort((a, b) => a - b);
  const ratios = marks.length === 2 && slider.inChances && ratioScale(marks);
  const share = fairScale(marks);
  const between = (from: number, to: number): number[] =>
    evenScale([from, to]).ticks(Math.max(3, STOPS * (share(to) - share(from))));
  const round = ratios
    ? ratios.ticks(STOPS)
    : marks.slice(1).flatMap((to, index) => between(marks[index], to));
  const ends = [low, high].filter((end) => Number(end.toPrecision(8)) === end);
  const decimals = [...round, ...ends].map((value) => Number(value.toPrecision(14)));
  const stops = [
    ...decimals.map((at) => ({ text: slider.unit ? withUnit(String(at), slider.unit) : String(at), at })),
    ...thresholds,
  ];
  for (const { text, at } of [slider.oddEnds ?? [], slider.default ?? []].flat())
    if (at !== null) stops.push({ text: ungrouped(text), at });
  return [...new Map(stops.map((stop) => [stop.at, stop])).values()].sort((a, b) => a.at - b.at);
}

/** The thresholds show the scale that matters. Without any, the model's constants have to. */
export function endsOf(slider: Slider, curves: readonly ThresholdPicture[]): { low: number; high: number } {
  const own = curves.filter(({ parameter, stretches }) => parameter === slider.name && stretches.length > 1);
  if (own.length === 0) return slider;
  const ends = [...own.flatMap((curve) => curveDomain(curve)), ...[slider.default?.at ?? []].flat()];
  return {
    low: slider.openBelow ? Math.min(...ends) : slider.low,
    high: slider.openAbove ? Math.max(...ends) : slider.high,
  };
}

/** Where a typed value stands on a slider. The server reads the text itself, exactly. */
function positionOf({ unit, modelUnit = '' }: Slider, text: string): number | undefined {
  const [, number = '', per, word] = TYPED.exec(ungrouped(text).replace(/\p{Sc}/u, '')) ?? [];
  const [numerator, denominator = '1'] = number.split('/');
  const value = Number(numerator) / Number(denominator);
  if (number === '' || !Number.isFinite(value)) return undefined;
  if (word === '%') return value / 100;
  const typed = word?.toUpperCase() === FIT ? FIT : timeUnitNamed(word || modelUnit);
  if (!unit || !typed || !timeUnitNamed(modelUnit)) return value;
  const isRate = per !== undefined || typed === FIT;
  const shown = isRate ? timeUnitNamed(modelUnit) : timeUnitNamed(unit);
  return shown ? value * toNumber(lengthOf(typed, shown)) ** (isRate ? -1 : 1) : value;
}

/** The index of the stop that is nearest to a typed value. */
export function nearestStop(slider: Slider, stops: readonly Stop[], text: string): number {
  const position = positionOf(slider, text) ?? stops[0].at;
  const distances = stops.map(({ at }) => Math.abs(at - position));
  return distances.indexOf(Math.min(...distances));
}
