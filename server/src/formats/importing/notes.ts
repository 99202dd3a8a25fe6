const EXAMPLES = 3;

/** What could not be carried over: one note for each kind of loss, with a few of the places. */
export class Notes {
  private readonly places = new Map<string, Set<string>>();

  add(loss: string, place?: string): void {
    const places = this.places.get(loss) ?? new Set();
    if (place !== undefined) places.add(place);
    this.places.set(loss, places);
  }

  get sentences(): string[] {
    return [...this.places].map(([loss, places]) => {
      if (places.size === 0) return oneLine(`${loss}.`);
      const rest = places.size > EXAMPLES ? ` and ${places.size - EXAMPLES} more` : '';
      return oneLine(`${loss}: ${[...places].slice(0, EXAMPLES).join(', ')}${rest}.`);
    });
  }
}

/** Text that cannot end a `//` comment, or act on a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
