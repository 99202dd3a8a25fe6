import { type Cells, FAILED, RUNNING, STATUS, SUCCEEDED } from './cells';
import type { Unit } from './system';

/** What its inputs make of a gate other than a spare gate. It must be asked after every event that changes one. */
export function verdictOf({ kind, inputs, amount }: Unit, cells: Cells): number {
  let [successes, failures, inOrder] = [0, 0, true];
  for (let place = 0; place < inputs.length; place++) {
    const status = cells[inputs[place]] & STATUS;
    if (status === FAILED) failures++;
    else if (status === SUCCEEDED && successes++ < place) inOrder = false;
  }
  const count = inputs.length;
  switch (kind) {
    case 'vote':
      return successes >= amount ? SUCCEEDED : failures > count - amount ? FAILED : RUNNING;
    case 'pand':
      return successes === count ? SUCCEEDED : failures > 0 || !inOrder ? FAILED : RUNNING;
    case 'xor':
      if (successes > 1 || failures === count) return FAILED;
      return successes + failures === count ? SUCCEEDED : RUNNING;
    case 'por': {
      const first = cells[inputs[0]] & STATUS;
      return first >= SUCCEEDED ? first : successes > 0 ? FAILED : RUNNING;
    }
    default: {
      const status = cells[inputs[turnOf(kind, inputs, cells)]] & STATUS;
      return status >= SUCCEEDED ? status : RUNNING;
    }
  }
}

/** The place of the last input that a gate has asked for. */
export function turnOf(kind: Unit['kind'], inputs: readonly number[], cells: Cells): number {
  if (kind !== 'sand' && kind !== 'sor') return inputs.length - 1;
  const passed = kind === 'sand' ? SUCCEEDED : FAILED;
  let place = 0;
  while (place < inputs.length - 1 && (cells[inputs[place]] & STATUS) === passed) place++;
  return place;
}
