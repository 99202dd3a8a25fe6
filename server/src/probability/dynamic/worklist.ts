/** The nodes that an event has yet to visit. The lowest comes first, so gates follow from the bottom up. */
export class Worklist {
  private readonly isListed: Uint8Array;
  private lowest = 0;
  private size = 0;

  constructor(nodes: number) {
    this.isListed = new Uint8Array(nodes);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  add(id: number): void {
    if (this.isListed[id]) return;
    this.isListed[id] = 1;
    if (this.size++ === 0 || id < this.lowest) this.lowest = id;
  }

  take(): number {
    while (!this.isListed[this.lowest]) this.lowest++;
    this.isListed[this.lowest] = 0;
    this.size--;
    return this.lowest;
  }
}
