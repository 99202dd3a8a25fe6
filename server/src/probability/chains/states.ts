const CHUNK_SHIFT = 8;
const IN_CHUNK = (1 << CHUNK_SHIFT) - 1;

/** Numbers the distinct states, which are rows of whole numbers of one length. */
export class States {
  size = 0;
  private readonly chunks: Int32Array[] = [];
  private readonly hashes: number[] = [];
  /** A state's number plus one, or 0 where the slot is free. */
  private slots = new Int32Array(64);

  constructor(private readonly width: number) {}

  /** A new state gets the next number, or -1 if none may be added. */
  numberOf(cells: Int32Array, mayAdd = true): number {
    const { width, slots } = this;
    let hash = 0;
    for (let index = 0; index < width; index++)
      hash = Math.imul(hash ^ cells[index], 0x9e3779b1) ^ (hash >>> 15);
    hash = (hash ^ (hash >>> 16)) & 0x3fffffff;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      if (this.hashes[slots[slot] - 1] === hash && this.equals(slots[slot] - 1, cells))
        return slots[slot] - 1;
    }
    if (!mayAdd) return -1;
    if ((this.size & IN_CHUNK) === 0) this.chunks.push(new Int32Array(width << CHUNK_SHIFT));
    this.chunks[this.size >> CHUNK_SHIFT].set(cells, (this.size & IN_CHUNK) * width);
    this.hashes.push(hash);
    slots[slot] = ++this.size;
    if (2 * this.size > slots.length) this.grow();
    return this.size - 1;
  }

  /** Not to be changed. */
  cellsOf(state: number): Int32Array {
    const start = (state & IN_CHUNK) * this.width;
    return this.chunks[state >> CHUNK_SHIFT].subarray(start, start + this.width);
  }

  private equals(state: number, cells: Int32Array): boolean {
    const [chunk, start] = [this.chunks[state >> CHUNK_SHIFT], (state & IN_CHUNK) * this.width];
    for (let index = 0; index < this.width; index++) if (chunk[start + index] !== cells[index]) return false;
    return true;
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    this.hashes.forEach((hash, state) => {
      let slot = hash & (slots.length - 1);
      while (slots[slot] > 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = state + 1;
    });
  }
}
