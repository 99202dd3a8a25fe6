import { type ComponentChildren, createContext } from 'preact';
import type { Option, ScenarioMark } from '../../presentation/blocks';
import type { Shares } from '../tree/scene';

/** What the view or the report adds to the blocks that they share. */
export interface Medium {
  /** That of a plot. */
  readonly width: number;
  /** How many names a list may have, even where it would be cut sooner. Paper has more room than a pane. */
  readonly room?: number;
  /** The scenario that is lit in the tree, ringed in a plot and opened in a list. */
  readonly lit?: ScenarioMark;
  /** The leaves to shade in the tree. */
  readonly shares?: Shares;
  /** The ends of a parameter's slider, which its plot covers. */
  readonly spanOf?: (parameter: string) => readonly number[];
  /** Set where the user can choose. */
  readonly controls?: {
    /** The identity of what is selected. */
    readonly selection?: string;
    /** With an identity, or null for none. */
    readonly select: (identity: string | null) => void;
    /** The button that tries what a row or a sentence stands for. */
    readonly buttonFor: (option: Option) => ComponentChildren;
    /** What goes under the lit scenario. */
    readonly opened: ComponentChildren;
  };
}

export const MediumContext = createContext<Medium>({ width: 680 });
