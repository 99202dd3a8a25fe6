import type { VNode } from 'preact';

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function TextField({ label, value, onChange, hint }: FieldProps & { readonly hint: string }): VNode {
  return (
    <input
      type="text"
      aria-label={label}
      placeholder={hint}
      spellcheck={false}
      autocomplete="off"
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function Select({
  label,
  value,
  onChange,
  options,
}: FieldProps & { readonly options: readonly string[] }): VNode {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}
