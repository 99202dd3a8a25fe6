import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Tree } from '../../../server/src/presentation/pictures';

const SUGGESTIONS = 30;

interface FinderProps {
  readonly label: string;
  readonly names: readonly string[];
  /** More text that each name is found by. */
  readonly about?: ReadonlyMap<string, string>;
  readonly onFind: (name: string) => void;
}

/** The properties of each node that has any, as one text. */
export function propertiesIn({ nodes }: Tree): Map<string, string> {
  return new Map(
    nodes.flatMap(({ name, properties }) =>
      properties ? [[name, properties.map((pair) => pair.join(': ')).join('; ')]] : [],
    ),
  );
}

/** A field that completes a name. Enter takes the first that has the text in it. Leaving the field takes none. */
export function Finder({ label, names, about, onFind }: FinderProps): VNode {
  const id = useId();
  const [typed, setTyped] = useState('');
  const matching = (text: string): string[] => {
    const has = (whole = ''): boolean => whole.toLowerCase().includes(text.toLowerCase());
    return [
      ...names.filter((name) => has(name)),
      ...names.filter((name) => !has(name) && has(about?.get(name))),
    ];
  };
  const search = (field: HTMLInputElement): void => {
    if (field.value === '') return;
    const found = names.includes(field.value) ? field.value : matching(field.value).at(0);
    if (found === undefined) return;
    setTyped((field.value = ''));
    onFind(found);
  };
  const suggestions = matching(typed).slice(0, SUGGESTIONS);
  return (
    <>
      <input
        type="search"
        list={id}
        aria-label={label}
        aria-invalid={suggestions.length === 0}
        placeholder={`${label}…`}
        spellcheck={false}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          if (isPick(event) && names.includes(event.currentTarget.value)) search(event.currentTarget);
        }}
        // Text that stayed would look like a choice that holds. It stays while the user looks outside the view.
        onBlur={(event) => document.hasFocus() && setTyped((event.currentTarget.value = ''))}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && !event.isComposing) search(event.currentTarget);
        }}
      />
      <datalist id={id}>
        {suggestions.map((name) => (
          <option key={name} value={name} label={about?.get(name)} />
        ))}
      </datalist>
      {suggestions.length === 0 && (
        <span role="status">No name{about?.size ? ' or property' : ''} has this in it.</span>
      )}
    </>
  );
}

/** Whether the text came from the list of suggestions. Chromium then sends a plain event, or one of this type. */
function isPick(event: Event): boolean {
  return !(event instanceof InputEvent) || event.inputType === 'insertReplacementText';
}
