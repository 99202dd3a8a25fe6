// Static gates over the samples of a whole panel. Thousands of leaves are read at thousands of times, so nothing here
// allocates once it is made.
import { counting } from '../static/votes';
import { SAMPLES } from './integrals';
import type { Mode, ModeState } from './modes';

/** A node at each sample: the chances that it is down and up, and the rate at which it comes up. */
export class Signal {
  readonly yes = new Float64Array(SAMPLES);
  readonly no = new Float64Array(SAMPLES);
  readonly recovery = new Float64Array(SAMPLES);
}

export function newTable(): Float64Array {
  return new Float64Array(5 * SAMPLES);
}

/** A mode's passages over these offsets, as `addMode` reads them. */
export function tableOf(mode: Mode, offsets: readonly number[], table = newTable()): Float64Array {
  for (let at = 0; at < SAMPLES; at++) {
    const passage = mode.passageOver(offsets[at]);
    table[at] = passage.downFromUp;
    table[SAMPLES + at] = passage.upFromUp;
    table[2 * SAMPLES + at] = passage.downFromRepair;
    table[3 * SAMPLES + at] = passage.upFromRepair;
    table[4 * SAMPLES + at] = passage.unrepaired;
  }
  return table;
}

/** A leaf with no mode yet. */
export function clear({ yes, no, recovery }: Signal): void {
  for (let at = 0; at < SAMPLES; at++) {
    yes[at] = recovery[at] = 0;
    no[at] = 1;
  }
}

/**
 * Adds one more way in which a leaf is down.
 * @param state At the start of the stretch. With no table, it stays so.
 */
export function addMode(
  { isNoticed, repair }: Mode,
  state: ModeState,
  table: Float64Array | undefined,
  { yes, no, recovery }: Signal,
  hasRecovery: boolean,
): void {
  const { up, hidden, repairing } = state;
  // Long after a test, what is still in repair changes no digit.
  const isRepairing = repairing > Number.EPSILON * Math.min(up, hidden);
  for (let at = 0; at < SAMPLES; at++) {
    let down = hidden + (table ? up * table[at] : repairing);
    let working = table ? up * table[SAMPLES + at] : up;
    if (table && isRepairing) {
      down += repairing * table[2 * SAMPLES + at];
      working += repairing * table[3 * SAMPLES + at];
    }
    if (hasRecovery)
      recovery[at] =
        recovery[at] * working + no[at] * repair * (isNoticed ? down : repairing * table![4 * SAMPLES + at]);
    const before = no[at];
    yes[at] += before * down;
    no[at] = before * working;
  }
}

/** As `atLeast`, for each sample. The gate comes up when an input does while just enough others are down. */
export function voteOf(
  needs: number,
  inputs: readonly Signal[],
  out: Signal,
  hasRecovery: boolean,
): () => void {
  const { most, side } = counting(needs, inputs.length);
  if (most === 1) return junctionOf(inputs, side, out, hasRecovery);
  const last = most * SAMPLES;
  // By count and sample: the chance of that count, and the sum over inputs of their recovery times that chance among the rest.
  const [counts, flows] = [new Float64Array(last + SAMPLES), new Float64Array(hasRecovery ? last : 0)];
  const [enough, fewer] = side === 'yes' ? [out.yes, out.no] : [out.no, out.yes];
  return () => {
    counts.fill(0).fill(1, 0, SAMPLES);
    flows.fill(0);
    for (const input of inputs) {
      const counted = side === 'yes' ? input.yes : input.no;
      const other = side === 'yes' ? input.no : input.yes;
      for (let at = 0; hasRecovery && at < SAMPLES; at++) {
        for (let cell = last - SAMPLES + at; cell >= 0; cell -= SAMPLES)
          flows[cell] =
            flows[cell] * other[at] +
            counts[cell] * input.recovery[at] +
            (cell > at ? flows[cell - SAMPLES] * counted[at] : 0);
      }
      countIn(counts, input, side);
    }
    for (let at = 0; at < SAMPLES; at++) {
      let sum = 0;
      for (let cell = at; cell < last; cell += SAMPLES) sum += counts[cell];
      enough[at] = counts[last + at];
      fewer[at] = sum;
      if (hasRecovery) out.recovery[at] = flows[last - SAMPLES + at];
    }
  };
}

/** Adds an input to the chance of each count, by count and sample. The last count stands for that many or more. */
export function countIn(counts: Float64Array, { yes, no }: Signal, side: 'yes' | 'no'): void {
  const counted = side === 'yes' ? yes : no;
  const other = side === 'yes' ? no : yes;
  const last = counts.length - SAMPLES;
  for (let at = 0; at < SAMPLES; at++) {
    counts[last + at] += counts[last - SAMPLES + at] * counted[at];
    for (let cell = last - SAMPLES + at; cell > at; cell -= SAMPLES)
      counts[cell] = counts[cell] * other[at] + counts[cell - SAMPLES] * counted[at];
    counts[at] *= other[at];
  }
}

/** An OR, or with the side `no` an AND. Most gates are. */
function junctionOf(
  inputs: readonly Signal[],
  side: 'yes' | 'no',
  out: Signal,
  hasRecovery: boolean,
): () => void {
  const sides = ({ yes, no, recovery }: Signal): Float64Array[] =>
    side === 'yes' ? [yes, no, recovery] : [no, yes, recovery];
  const [[some, none, flow], ...all] = [out, ...inputs].map(sides);
  return () => {
    for (let input = 0; input < all.length; input++) {
      const counted = all[input][0];
      const other = all[input][1];
      const recovery = all[input][2];
      for (let at = 0; at < SAMPLES; at++) {
        const before = input === 0 ? 1 : none[at];
        if (hasRecovery) flow[at] = (input === 0 ? 0 : flow[at] * other[at]) + before * recovery[at];
        some[at] = (input === 0 ? 0 : some[at]) + before * counted[at];
        none[at] = before * other[at];
      }
    }
  };
}
