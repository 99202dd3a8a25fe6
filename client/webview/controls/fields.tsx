import type { ComponentChildren, VNode } from 'preact';

interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function TextField({
  label,
  value,
  onChange,
  hint,
}: FieldProps<string> & { readonly hint: string }): VNode {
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

interface SelectProps<Option> extends FieldProps<Option> {
  readonly options: readonly Option[];
  readonly wordOf?: (option: Option) => string;
}

export function Select<Option extends string>({
  label,
  value,
  onChange,
  options,
  wordOf,
}: SelectProps<Option>): VNode {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Option)}
    >
      {options.map((option) => (
        <option key={option} value={option}>
          {wordOf?.(option) ?? option}
        </option>
      ))}
    </select>
  );
}

interface CheckProps extends Omit<FieldProps<boolean>, 'label'> {
  readonly role?: 'switch';
  readonly title?: string;
  readonly children: ComponentChildren;
}

export function Check({ value, onChange, role, title, children }: CheckProps): VNode {
  return (
    <label title={title}>
      <input type="checkbox" role={role} checked={value} onChange={() => onChange(!value)} />
      <span>{children}</span>
    </label>
  );
}

interface ButtonProps {
  readonly onClick: () => void;
  /** Makes it do nothing. Unlike one that is disabled or gone, it keeps the focus. */
  readonly isIdle: boolean;
  readonly class?: string;
  readonly label?: string;
  readonly children: ComponentChildren;
}

/** For an action that leaves itself nothing more to do. */
export function SteadyButton({ onClick, isIdle, label, ...rest }: ButtonProps): VNode {
  return (
    <button {...rest} aria-label={label} aria-disabled={isIdle} onClick={isIdle ? undefined : onClick} />
  );
}
