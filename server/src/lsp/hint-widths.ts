// In an editor that wraps lines, a hint that changes its width can move every line below it.
import { Emitter } from 'vscode-languageserver';
import { WORKING } from '../presentation/words';

/** Leads a hint that is of an earlier text. A fresh hint has as many blanks at its end. */
const OLD = 'old: ';

const PAUSE_MILLISECONDS = 2000;
/** A hint that is wider than it needs by more than this shrinks, where it may. */
const MOST_SPARE = 10;

export interface Slot {
  /** Stays the same while the text is edited. */
  readonly key: string;
  /** Where in the text it stands. */
  readonly offset: number;
  /** Empty where there is nothing to show. */
  readonly label: string;
  readonly isOld: boolean;
}

/**
 * Keeps the widths of one document's hints. A hint that turns old keeps its width, and so does one whose new figures
 * fit in it. Above the place of the last edit, no hint shrinks, and none grows until typing has paused and its
 * analysis has ended.
 */
export class HintWidths {
  private widths = new Map<string, number>();
  private editedAt = 0;
  /** Runs from each edit until the pause. */
  private typing?: NodeJS.Timeout;
  private isResizeDue = false;
  private readonly pauses = new Emitter<void>();
  /** Typing has paused, and some hint has been waiting for that. */
  readonly onResizeDue = this.pauses.event;

  constructor(private text: string) {}

  edited(text: string): void {
    this.editedAt = endOfChange(this.text, text);
    this.text = text;
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      if (this.isResizeDue) this.pauses.fire();
      this.isResizeDue = false;
    }, PAUSE_MILLISECONDS).unref();
  }

  /** The labels of all the document's slots, each padded or cut to its width. Empty where no hint is to be shown. */
  fitted(slots: readonly Slot[]): string[] {
    const widths = slots.map((slot) => this.widthOf(slot));
    this.widths = new Map(slots.map(({ key }, index) => [key, widths[index]]));
    return slots.map((slot, index) => cut(marked(slot), widths[index]).padEnd(widths[index]));
  }

  private widthOf({ key, offset, label }: Slot): number {
    const width = this.widths.get(key) ?? 0;
    const wanted = label ? label.length + OLD.length : 0;
    const isAbove = offset < this.editedAt;
    if (label.length <= width) return isAbove || (label && width - wanted <= MOST_SPARE) ? width : wanted;
    if (isAbove && label.includes(WORKING)) return width;
    if (!isAbove || !this.typing) return wanted;
    this.isResizeDue = true;
    return width;
  }
}

export function marked({ label, isOld }: Pick<Slot, 'label' | 'isOld'>): string {
  return label && isOld ? OLD + label : label;
}

/** Whole figures only, as half a number would be a wrong one. */
function cut(label: string, width: number): string {
  if (label.length <= width) return label;
  return width > 0 ? `${/^.*[,:;] /.exec(label.slice(0, width - 1))?.[0] ?? ''}…` : '';
}

/** The offset in the new text from which it is the same as the old one. */
function endOfChange(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let same = 0;
  while (same < most && before[before.length - 1 - same] === after[after.length - 1 - same]) same++;
  return after.length - same;
}
