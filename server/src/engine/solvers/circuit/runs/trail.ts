/** With a plain array among these, V8 would make every write several times as slow. */
type Store = Uint8Array | Int32Array | Float64Array;

/** Writes to arrays, and takes them back to an earlier mark: a search tries a choice and then tries the next. */
export class Trail {
  private readonly stores: Store[] = [];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];
  /** It grows with each change, so it also tells whether anything has changed. */
  mark = 0;

  set(store: Store, index: number, value: number): void {
    if (store[index] === value) return;
    this.stores[this.mark] = store;
    this.indices[this.mark] = index;
    this.values[this.mark++] = store[index];
    store[index] = value;
  }

  raise(store: Store, index: number, flags: number): void {
    this.set(store, index, store[index] | flags);
  }

  undo(mark: number): void {
    while (this.mark > mark) {
      const last = --this.mark;
      this.stores[last][this.indices[last]] = this.values[last];
    }
  }
}
