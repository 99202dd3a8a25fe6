import Queue from 'tinyqueue';
import { compare, type Rational, ZERO } from '../../../../geometry';
import { type Network, ORIGIN_CELL } from './network';

/**
 * When each cell happens, if it does. `timeOf` is asked once a cell has enough inputs, and gives its time, which is
 * `now` or later, or undefined for never. `stops` can still keep a cell from happening when that time has come.
 */
export function simulate(
  { cells, users }: Network,
  timeOf: (cell: number, now: Rational) => Rational | undefined,
  stops?: (cell: number, times: readonly (Rational | undefined)[]) => boolean,
): (Rational | undefined)[] {
  const times = new Array<Rational | undefined>(cells.length);
  const heard = new Int32Array(cells.length);
  const later = new Queue([{ cell: ORIGIN_CELL, time: ZERO }], (a, b) => compare(a.time, b.time));
  for (let next; (next = later.pop());) {
    const now = next.time;
    for (const instant = [next.cell]; instant.length > 0;) {
      const cell = instant.pop()!;
      if (stops?.(cell, times)) continue;
      times[cell] = now;
      for (const user of users[cell]) {
        const time = ++heard[user] === cells[user].needs ? timeOf(user, now) : undefined;
        if (time === now) instant.push(user);
        else if (time) later.push({ cell: user, time });
      }
    }
  }
  return times;
}
