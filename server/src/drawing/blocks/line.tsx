import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { grouped } from '../../common';
import type { Line, Names } from '../../presentation/blocks';
import { linksIn } from '../../presentation/links';
import { printable, typeset } from '../text';
import { MediumContext } from './medium';

const NAMES_IN_A_SENTENCE = 16;

/** Those that stand between the numbers and the variables of a worded formula. */
const WORDS = new Set(
  'to or and when more less than at least most any min max no not known attack about'.split(' '),
);

/** How many of the neighbouring lists lack a name. The names that tell a list apart are the last to be cut. */
export type Telling = (name: string) => number;

export function tellingAmong(lines: readonly Line[]): Telling {
  const counts = new Map<string, number>();
  const lists = lines.flatMap((line) => line.filter(isNames));
  for (const { names } of lists) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return lists.some(({ names }) => names.length > 1)
    ? (name) => lists.length - (counts.get(name) ?? 0)
    : () => 0;
}

function lackedBy(other?: readonly string[]): Telling | undefined {
  const names = new Set(other);
  return other && ((name) => Number(!names.has(name)));
}

function isNames(span: Line[number]): span is Names {
  return typeof span === 'object' && 'names' in span;
}

interface ListProps {
  /** How many names a list shows. */
  readonly limit?: number;
  readonly telling?: Telling;
}

export function Spans({ line, ...lists }: ListProps & { readonly line: Line }): ComponentChildren {
  return line.map((span) => {
    if (typeof span === 'string') return <Prose text={span} />;
    if (isNames(span)) return <NameList list={span} {...lists} />;
    if (span.style === 'formula') return <Formula text={span.text} />;
    if (span.style === 'user') return <UserText text={span.text} />;
    if (span.style === 'figure') return <b>{printable(span.text)}</b>;
    return <span class={span.style}>{printable(span.text)}</span>;
  });
}

/** A formula with its variables in italics. A word after a number is its unit. */
export function Formula({ text }: { readonly text: string }): VNode {
  const pieces = typeset(printable(text)).split(/((?<![\d.\p{L}]|\d[ /])[\p{L}_][\p{L}\p{M}\p{N}_]*)/u);
  return (
    <span class="formula">
      {pieces.map((piece, index) => (index % 2 === 1 && !WORDS.has(piece) ? <var>{piece}</var> : piece))}
    </span>
  );
}

function UserText({ text }: { readonly text: string }): VNode {
  return (
    <bdi class="user">
      {linksIn(printable(text)).map((piece) =>
        piece.href ? (
          <a href={piece.href} rel="noreferrer">
            {piece.text}
          </a>
        ) : (
          piece.text
        ),
      )}
    </bdi>
  );
}

/** Text in which backticks mark what is typed in a file. */
export function Prose({ text }: { readonly text: string }): VNode {
  const pieces = printable(text).split(/`([^`]+)`/);
  return <>{pieces.map((piece, index) => (index % 2 === 1 ? <code>{piece}</code> : piece))}</>;
}

function NameList({
  list,
  limit = NAMES_IN_A_SENTENCE,
  telling = lackedBy(list.against),
}: ListProps & { readonly list: Names }): VNode {
  const { names, marks, whole } = list;
  const { room = 0 } = useContext(MediumContext);
  const most = whole ? Infinity : Math.max(limit, room);
  const ranked = telling ? names.toSorted((a, b) => telling(b) - telling(a)) : names;
  const kept = new Set(names.length > most + 1 ? ranked.slice(0, most) : names);
  const omitted = names.length - kept.size;
  return (
    <span class="names">
      {names.map(
        (name, at) =>
          kept.has(name) && (
            <>
              <bdi class={telling?.(name) ? 'name telling' : 'name'}>{printable(name)}</bdi>{' '}
              {marks?.[at] && <span class="muted">{marks[at]} </span>}
            </>
          ),
      )}
      {omitted > 0 && <span class="muted rest">and {grouped(omitted)} more</span>}
    </span>
  );
}
