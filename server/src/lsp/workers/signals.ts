const CANCELLED = 0;
const BEATS = 1;

/** Memory that a job shares with the main thread, because a busy thread reads no messages. */
export class Signals {
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) {
    this.cells = new Int32Array(buffer);
  }

  get cancelled(): boolean {
    return Atomics.load(this.cells, CANCELLED) === 1;
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
  }

  /** Changes as long as the job keeps looking at its limits. */
  get beats(): number {
    return Atomics.load(this.cells, BEATS);
  }

  beat(): void {
    Atomics.add(this.cells, BEATS, 1);
  }
}
