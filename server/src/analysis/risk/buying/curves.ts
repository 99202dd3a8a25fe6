// The best purchases under ANDs and ORs, where each option of a part is a curve over time.
import { ascending, remembered } from '../../../common';
import type { Market } from './market';
import { type Combiner, NOISE, type Option } from './options';
import { type Junction, type Part, piecesOf, setOf } from './pieces';

/** Limits the memory of one list, at 8 bytes for each sample. */
const MOST_SAMPLES = 2e7;

/** Pointwise, over all purchases. */
interface Band {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

interface CurveOption extends Omit<Option, 'chances'> {
  readonly curve: Float64Array;
}

/** By offer, whether it is bought. */
type Decided = ReadonlyMap<number, boolean>;

class TooLong extends Error {}

/**
 * The options of the top, by rising price, with every best one among them. Undefined where this method does not serve.
 * Throws `Stopped`.
 */
export function curveOptions(
  market: Market,
  combiner: Combiner,
  prices: ReadonlyMap<number, bigint>,
): Option[] | undefined {
  const pieces = market.variantOf && piecesOf(market);
  if (!pieces) return undefined;
  const { top, weights, figureOf } = pieces;
  const options: Option[] = [];
  try {
    const search = new CurveSearch(combiner, prices, weights.length);
    for (const { price, bought, curve } of search.solve('or', [top], new Map(), {
      low: weights,
      high: weights,
    })) {
      const figure = figureOf(curve);
      if (figure === undefined) return undefined;
      options.push({ price, bought, chances: [figure] });
    }
  } catch (error) {
    if (error instanceof TooLong) return undefined;
    throw error;
  }
  return options;
}

/**
 * The figure is linear in each part's curve. Its slope at each time lies in a band, whatever is bought elsewhere.
 * An option is dropped if one that is no dearer does as well under every slope in that band.
 */
class CurveSearch {
  private readonly bands = new Map<Part, Band>();
  private readonly scratch: Float64Array;

  constructor(
    private readonly combiner: Combiner,
    private readonly prices: ReadonlyMap<number, bigint>,
    size: number,
  ) {
    this.scratch = new Float64Array(size);
  }

  /** Of a gate over these parts. The prices are those of the offers that are not yet decided. */
  solve(type: Junction['type'], parts: readonly Part[], decided: Decided, slopes: Band): CurveOption[] {
    const [only] = parts;
    if (parts.length === 1 && 'inputs' in only) return this.solve(only.type, only.inputs, decided, slopes);
    const groups = groupsOf(parts, decided);
    if (groups.length > 1) return this.joined(type, groups, decided, slopes);
    const open = parts.flatMap(({ offers }) => offers.filter((offer) => !decided.has(offer)));
    if (open.length === 0 && 'curves' in only)
      return [{ price: 0n, curve: only.curves[setOf(only, (offer) => decided.get(offer)!)] }];
    // The offer that most of the parts share is decided first, both ways.
    const counts = new Map<number, number>();
    for (const offer of open) counts.set(offer, (counts.get(offer) ?? 0) + 1);
    const offer = ascending(open).reduce((a, b) => (counts.get(b)! >= counts.get(a)! ? b : a));
    const price = this.prices.get(offer)!;
    const given = (isBought: boolean): CurveOption[] =>
      this.solve(type, parts, new Map(decided).set(offer, isBought), slopes);
    const bought = (this.combiner.affords(price) ? given(true) : []).map((option): CurveOption => ({
      ...option,
      price: option.price + price,
      bought: [option.bought, offer],
    }));
    return this.shortlist([...given(false), ...bought], slopes, ({ curve }) => curve);
  }

  /** Of groups that share no offer. Those whose band is widest come first, which narrows the slopes soonest. */
  private joined(type: Junction['type'], groups: Part[][], decided: Decided, slopes: Band): CurveOption[] {
    const sorted = groups
      .map((parts) => {
        const band = this.bandOver(type, parts);
        return { parts, band, width: widthOf(type, band) };
      })
      .sort((a, b) => b.width - a.width);
    // The slopes by the first so many groups together.
    const ofFirst = [slopes];
    for (const { band } of sorted.slice(1).reverse()) ofFirst.unshift(beside(type, ofFirst[0], band));
    let before: Band | undefined;
    let options: CurveOption[] = [];
    sorted.forEach(({ parts, band }, at) => {
      const own = this.solve(type, parts, decided, before ? beside(type, ofFirst[at], before) : ofFirst[at]);
      const pairs = options.flatMap((left) =>
        own.map((right) => ({
          price: left.price + right.price,
          bought: [left.bought, right.bought] as const,
          left,
          right,
        })),
      );
      options = before
        ? this.shortlist(pairs, ofFirst[at], ({ left, right }) =>
            gateOf(type, left.curve, right.curve, this.scratch),
          )
        : own;
      before = before ? together(type, before, band) : band;
    });
    return options;
  }

  private shortlist<Each extends Omit<Option, 'chances'>>(
    candidates: readonly Each[],
    { low, high }: Band,
    curveOf: (candidate: Each) => Float64Array,
  ): CurveOption[] {
    const { combiner, scratch } = this;
    const sign = combiner.buyer === 'attacker' ? 1 : -1;
    const kept: CurveOption[] = [];
    /** By falling worth. Only a rival whose worth is as high can beat a candidate. */
    const rivals: { curve: Float64Array; worth: number }[] = [];
    for (const candidate of candidates.toSorted((a, b) => Number(a.price - b.price))) {
      const { price, bought } = candidate;
      if (!combiner.affords(price)) break;
      combiner.budget.tick(1 + scratch.length / 500);
      const curve = curveOf(candidate);
      const worth = sign * dot(curve, high);
      const noise = NOISE * Math.abs(worth);
      let place = 0;
      const beats = (rival: Float64Array): boolean =>
        (sign > 0 ? lead(curve, rival, low, high) : lead(rival, curve, low, high)) <= noise;
      while (rivals[place]?.worth >= worth - noise && !beats(rivals[place].curve)) place++;
      if (rivals[place]?.worth >= worth - noise) continue;
      if (kept.length * scratch.length > MOST_SAMPLES) throw new TooLong();
      kept.push({ price, bought, curve: curve === scratch ? curve.slice() : curve });
      rivals.splice(place, 0, { curve: kept.at(-1)!.curve, worth });
    }
    return kept;
  }

  private bandOver(type: Junction['type'], parts: readonly Part[]): Band {
    return parts.map((part) => this.bandOf(part)).reduce((a, b) => together(type, a, b));
  }

  private bandOf(part: Part): Band {
    return remembered(this.bands, part, () => {
      if ('inputs' in part) return this.bandOver(part.type, part.inputs);
      const [low, high] = [part.curves[0].slice(), part.curves[0].slice()];
      for (const curve of part.curves)
        for (let at = 0; at < curve.length; at++) {
          low[at] = Math.min(low[at], curve[at]);
          high[at] = Math.max(high[at], curve[at]);
        }
      return { low, high };
    });
  }
}

/** The parts that hang together by offers that are not yet decided. */
function groupsOf(parts: readonly Part[], decided: Decided): Part[][] {
  let groups: { parts: Part[]; offers: Set<number> }[] = [];
  for (const part of parts) {
    const open = part.offers.filter((offer) => !decided.has(offer));
    const touched = groups.filter(({ offers }) => open.some((offer) => offers.has(offer)));
    groups = groups.filter((group) => !touched.includes(group));
    groups.push({
      parts: [...touched.flatMap((group) => group.parts), part],
      offers: new Set([...touched.flatMap(({ offers }) => [...offers]), ...open]),
    });
  }
  return groups.map((group) => group.parts);
}

function gateOf(
  type: Junction['type'],
  a: Float64Array,
  b: Float64Array,
  out: Float64Array = new Float64Array(a.length),
): Float64Array {
  if (type === 'and') for (let at = 0; at < a.length; at++) out[at] = a[at] * b[at];
  else for (let at = 0; at < a.length; at++) out[at] = a[at] + (1 - a[at]) * b[at];
  return out;
}

function together(type: Junction['type'], a: Band, b: Band): Band {
  return { low: gateOf(type, a.low, b.low), high: gateOf(type, a.high, b.high) };
}

/** The slopes by one input of a gate, from those by the gate and the band of its other inputs. */
function beside(type: Junction['type'], slopes: Band, others: Band): Band {
  if (type === 'and') return together('and', slopes, others);
  const [low, high] = [slopes.low.slice(), slopes.high.slice()];
  for (let at = 0; at < low.length; at++) {
    low[at] *= Math.max(0, 1 - others.high[at]);
    high[at] *= Math.max(0, 1 - others.low[at]);
  }
  return { low, high };
}

/** By what share an input in this band can change the slopes by the others, at the last time. */
function widthOf(type: Junction['type'], { low, high }: Band): number {
  const [least, most] = [low.at(-1)!, high.at(-1)!];
  return (most - least) / (type === 'and' ? most : 1 - least) || 0;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** The most by which the figure with one curve can exceed that with another. */
function lead(a: Float64Array, b: Float64Array, low: Float64Array, high: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    const gap = a[at] - b[at];
    sum += gap * (gap > 0 ? high[at] : low[at]);
  }
  return sum;
}
