import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { grouped } from '../../common';
import type { Tree } from '../data';
import { printable, RATE_ZERO, typeset } from '../text';

/** Those that stand between the numbers and the variables of a worded formula. */
const WORDS = new Set('to or and when more less than at least most any min max no attack time'.split(' '));

/** A formula with its variables in italics. */
export function Formula({ text }: { readonly text: string }): VNode {
  const pieces = typeset(printable(text)).split(/([\p{L}_][\p{L}\p{M}\p{N}_]*)/u);
  return (
    <span class="formula">
      {pieces.map((piece, index) => (index % 2 === 1 && !WORDS.has(piece) ? <var>{piece}</var> : piece))}
    </span>
  );
}

interface NamesProps {
  readonly names: readonly string[];
  readonly limit?: number;
  /** How well a name tells this list from its neighbours. The most telling are the last to be left out. */
  readonly telling?: (name: string) => number;
}

const StepsContext = createContext({ zeroRates: new Set<string>(), room: 0 });

interface StepsOfProps {
  readonly tree: Tree;
  /** How many steps a list may name, even where it asks for fewer. Paper has more room than a pane. */
  readonly room?: number;
  readonly children: ComponentChildren;
}

/** Within it, `Steps` marks the leaves of rate zero that the tree has. */
export function StepsOf({ tree, room = 0, children }: StepsOfProps): VNode {
  const value = useMemo(
    () => ({
      room,
      zeroRates: new Set(tree.nodes.filter(({ zeroRate }) => zeroRate).map(({ name }) => name)),
    }),
    [tree, room],
  );
  return <StepsContext.Provider value={value}>{children}</StepsContext.Provider>;
}

export function Steps({ limit = Infinity, ...props }: NamesProps): VNode {
  const { zeroRates, room } = useContext(StepsContext);
  return <Names {...props} limit={Math.max(limit, room)} zeroRates={zeroRates} />;
}

export function Names({
  names,
  limit = Infinity,
  telling,
  zeroRates,
}: NamesProps & { readonly zeroRates?: ReadonlySet<string> }): VNode {
  const ranked = telling ? names.toSorted((a, b) => telling(b) - telling(a)) : names;
  const kept = new Set(names.length > limit + 1 ? ranked.slice(0, limit) : names);
  const omitted = names.length - kept.size;
  return (
    <span class="names">
      {names.map(
        (name) =>
          kept.has(name) && (
            <>
              <bdi class={telling?.(name) ? 'name telling' : 'name'}>{printable(name)}</bdi>{' '}
              {zeroRates?.has(name) && <span class="muted">{RATE_ZERO} </span>}
            </>
          ),
      )}
      {omitted > 0 && <span class="muted rest">and {grouped(omitted)} more</span>}
    </span>
  );
}

/** A sentence in which backticks mark what is typed in a file. */
export function Prose({ text }: { readonly text: string }): VNode {
  const pieces = printable(text).split(/`([^`]+)`/);
  return <>{pieces.map((piece, index) => (index % 2 === 1 ? <code>{piece}</code> : piece))}</>;
}

export function Sentences({ texts }: { readonly texts: readonly string[] }): VNode | null {
  return texts.length === 0 ? null : (
    <p class="muted sentences">
      <Prose text={texts.join(' ')} />
    </p>
  );
}

/** How many of the lists lack a name. */
export function tellingAmong(lists: readonly (readonly string[])[]): (name: string) => number {
  const counts = new Map<string, number>();
  for (const list of lists) for (const name of list) counts.set(name, (counts.get(name) ?? 0) + 1);
  return (name) => lists.length - (counts.get(name) ?? 0);
}
