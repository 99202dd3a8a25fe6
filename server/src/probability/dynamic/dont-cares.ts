import {
  AWAKE,
  CALLED,
  type Cells,
  COUNT_SHIFT,
  DONT_CARE,
  hasSucceeded,
  IDLE,
  isFree,
  PENDING,
  STATUS,
  SUCCEEDED,
} from './cells';
import type { Links } from './links';

/** Don't-care propagation: clears the nodes that can no longer affect an output, so that fewer states differ. */
export class DontCares {
  private readonly kept: Uint8Array;
  private readonly stack: Int32Array;
  private height = 0;

  constructor(private readonly links: Links) {
    this.kept = new Uint8Array(links.units.length);
    this.stack = new Int32Array(links.units.length);
  }

  /** Whether all outputs have ended, so that nothing else matters. */
  isOver(cells: Cells): boolean {
    for (const id of this.links.system.outputs) if ((cells[id] & STATUS) < SUCCEEDED) return false;
    return true;
  }

  apply(cells: Cells): void {
    const { kept, stack } = this;
    const isOver = this.isOver(cells);
    this.keepAll(this.links.system.outputs);
    while (this.height > 0) {
      const id = stack[--this.height];
      if (!isOver && cells[id] !== DONT_CARE) this.keepCauses(cells, id);
    }
    for (let id = 0; id < kept.length; id++) {
      if (kept[id]) kept[id] = 0;
      else cells[id] = DONT_CARE;
    }
  }

  private keepCauses(cells: Cells, id: number): void {
    const { links } = this;
    const cell = cells[id];
    const status = cell & STATUS;
    // A gate that has ended still passes on the call that releases the leaves below it.
    if (status >= SUCCEEDED && !links.holds) return;
    const { kind, inputs, forcers, home } = links.units[id];
    const mayBeCalled = status === IDLE || !(cell & CALLED);
    if (mayBeCalled) this.keepAll(links.parents[id]);
    if (status >= SUCCEEDED) {
      if (inputs.length === 0) return;
      this.keepRestraints(cells, links.constraints[id]);
      if (kind === 'sand' || kind === 'sor') this.keepAll(inputs);
      return;
    }
    if (!(cell & AWAKE)) this.keepAll(links.users[home]);
    this.keepRestraints(cells, kind === 'leaf' ? links.guards[id] : links.constraints[id]);
    if (kind === 'leaf') return this.keepAll(forcers);
    if (kind !== 'spare' || status === PENDING) return this.keepAll(inputs);
    const used = cell >> COUNT_SHIFT;
    this.keep(inputs[used]);
    for (let place = used + 1; place < inputs.length; place++) {
      if (!isFree(cells[inputs[place]])) continue;
      this.keep(inputs[place]);
      this.keepAll(links.users[inputs[place]]);
    }
  }

  /** A SEQ restrains nothing once all but its last input have succeeded. */
  private keepRestraints(cells: Cells, constraints: readonly number[]): void {
    for (let index = 0; index < constraints.length; index++) {
      const { kind, inputs } = this.links.units[constraints[index]];
      const isOver = kind === 'seq' && (inputs.length < 2 || hasSucceeded(cells[inputs[inputs.length - 2]]));
      if (!isOver) this.keep(constraints[index]);
    }
  }

  private keepAll(ids: readonly number[]): void {
    for (let index = 0; index < ids.length; index++) this.keep(ids[index]);
  }

  private keep(id: number): void {
    if (this.kept[id]) return;
    this.kept[id] = 1;
    this.stack[this.height++] = id;
  }
}
