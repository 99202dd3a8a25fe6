import Queue from 'tinyqueue';
import { commonDenominator, numerator, rational, type Rational } from '../../geometry';
import { AT_START, type Circuit } from './circuit';

export interface Departures<Time> {
  /** Inputs that a cell waits for, even when it has enough others. */
  readonly awaited?: ReadonlyMap<number, readonly number[]>;
  /** Whether a dependent has failed by the time that it would be forced. With it, a PAND out of turn fails too. */
  readonly lapses?: (cell: number, start: Time, now: Time) => boolean;
}

/** When each cell happens, if it does, in whole ticks. A unit with no duration never succeeds. */
export function simulate(
  circuit: Circuit,
  durations: ReadonlyMap<number, bigint>,
  { awaited, lapses }: Departures<bigint> = {},
): (bigint | undefined)[] {
  const { cells, users, started } = circuit;
  const times = new Array<bigint | undefined>(cells.length);
  const heard = new Int32Array(cells.length);
  const queued = new Uint8Array(cells.length);
  const queue = new Queue<{ cell: number; time: bigint }>([], (a, b) => (a.time < b.time ? -1 : 1));
  const consider = (cell: number, now: bigint): void => {
    const { needs, start, role } = cells[cell];
    const startTime = start === AT_START ? 0n : times[start];
    if (queued[cell] || heard[cell] < needs || startTime === undefined) return;
    if (awaited?.get(cell)?.some((input) => times[input] === undefined)) return;
    queued[cell] = 1;
    const duration = needs === 0 ? durations.get(cell) : 0n;
    if (duration === undefined || (role === 'forced' && lapses?.(cell, startTime, now))) return;
    if (lapses && circuit.isOrdered(cells[cell])) {
      const seen = cells[cell].inputs.map((input) => (times[input]! > startTime ? times[input]! : startTime));
      if (seen.some((time, place) => time < seen[place - 1])) return;
    }
    queue.push({ cell, time: now + duration });
  };
  for (const unit of durations.keys()) consider(unit, 0n);
  for (let event; (event = queue.pop());) {
    times[event.cell] = event.time;
    for (const user of users[event.cell]) {
      heard[user]++;
      consider(user, event.time);
    }
    for (const cell of started[event.cell]) consider(cell, event.time);
  }
  return times;
}

/** The same on rationals, as a function from a cell to its time. */
export function timesOf(
  circuit: Circuit,
  durations: ReadonlyMap<number, Rational>,
  lapses?: Departures<Rational>['lapses'],
): (cell: number) => Rational | undefined {
  const scale = commonDenominator(durations.values());
  const ticks = new Map([...durations].map(([unit, time]) => [unit, numerator(time) * (scale / time.d)]));
  const times = simulate(circuit, ticks, {
    lapses: lapses && ((cell, start, now) => lapses(cell, rational(start, scale), rational(now, scale))),
  });
  return (cell) => {
    const time = cell === AT_START ? 0n : times[cell];
    return time === undefined ? undefined : rational(time, scale);
  };
}
