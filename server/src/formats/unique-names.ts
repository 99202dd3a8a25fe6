/** Gives out names, no two the same. A name that is taken gets a number, from 2. */
export class UniqueNames {
  /** For each name that is taken, the last number that was tried on it. */
  private readonly taken = new Map<string, number>();

  /** @param keyOf Names with one key count as the same. */
  constructor(
    private readonly numbered: (name: string, number: number) => string,
    private readonly keyOf = (name: string): string => name,
  ) {}

  claim(wanted: string): string {
    const { taken, keyOf } = this;
    let name = wanted;
    while (taken.has(keyOf(name))) {
      const number = taken.get(keyOf(wanted))! + 1;
      taken.set(keyOf(wanted), number);
      name = this.numbered(wanted, number);
    }
    taken.set(keyOf(name), 1);
    return name;
  }
}
