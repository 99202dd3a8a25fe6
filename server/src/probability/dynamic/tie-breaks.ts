/** Takes a computation through every way to settle its ties, by running it again with other picks. */
export class TieBreaks {
  private readonly picks: number[] = [];
  private readonly widths: number[] = [];
  private place = 0;

  /** One of so many options. */
  pick(options: number): number {
    if (options === 1) return 0;
    if (this.place === this.picks.length) {
      this.picks.push(0);
      this.widths.push(options);
    }
    return this.picks[this.place++];
  }

  /** Of this run, where each option is as likely as any other. */
  get chance(): number {
    return this.widths.reduce((chance, width) => chance / width, 1);
  }

  /** Prepares the next run. False when all have been made, and it is ready for another computation. */
  next(): boolean {
    const { picks, widths } = this;
    this.place = 0;
    while (picks.length > 0 && ++picks[picks.length - 1] === widths[picks.length - 1]) {
      picks.pop();
      widths.pop();
    }
    return picks.length > 0;
  }
}
