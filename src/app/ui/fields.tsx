import { type ReactNode, useEffect, useId, useRef, useState } from 'react';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  title?: string;
  disabled?: boolean;
  /** It stands for several things, which differ. */
  mixed?: boolean;
}

export interface Option<Value> {
  value: Value;
  label: string;
  /** One line on when to choose it. */
  note?: string;
}

type ChoiceProps<Value> = FieldProps<Value> & { options: readonly Option<Value>[] };

function Field({ label, title, children }: { label: string; title?: string; children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className="field" title={title}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function TextField({ label, value, onChange, title, disabled }: FieldProps<string>) {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    setTyped(undefined);
    if (typed?.trim() && typed.trim() !== value) onChange(typed.trim());
  };
  return (
    <Field label={label} title={title}>
      {(id) => (
        <span className="entry">
          <input
            id={id}
            autoComplete="off"
            maxLength={200}
            value={typed ?? value}
            disabled={disabled}
            onChange={(event) => setTyped(event.target.value)}
            onBlur={commit}
            onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
          />
        </span>
      )}
    </Field>
  );
}

export function SelectField<Value>({ label, value, options, onChange, title, disabled, mixed }: ChoiceProps<Value>) {
  const chosen = mixed ? -1 : options.findIndex((option) => option.value === value);
  return (
    <Field label={label} title={title ?? options[chosen]?.note}>
      {(id) => (
        <select id={id} value={chosen} disabled={disabled} onChange={(e) => onChange(options[+e.target.value].value)}>
          {mixed && (
            <option value={-1} disabled>
              mixed
            </option>
          )}
          {options.map((option, i) => (
            <option key={String(option.value)} value={i}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Radio buttons, each with its note in view. */
export function ChoiceField<Value>({ label, value, options, onChange, disabled }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <fieldset className="choices" aria-label={label} disabled={disabled}>
      {options.map((option) => (
        <label key={String(option.value)}>
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          <span>
            {option.label}
            {option.note && <small>{option.note}</small>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

export function CheckField({ label, value, onChange, title, disabled, mixed = false }: FieldProps<boolean>) {
  const showMixed = (input: HTMLInputElement | null): void =>
    void (input && Object.assign(input, { indeterminate: mixed }));
  return (
    <label className="check" title={title}>
      <input
        ref={showMixed}
        type="checkbox"
        checked={value && !mixed}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

/** A bare swatch. It reports once, when the picker closes, so that choosing a colour is one undo step. */
export function ColorInput({ label, value, onChange, id }: FieldProps<string> & { id?: string }) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const element = input.current;
    if (!element) return;
    const report = (): void => onChange(element.value);
    element.addEventListener('change', report);
    return () => element.removeEventListener('change', report);
  }, [onChange]);
  useEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return <input ref={input} id={id} type="color" aria-label={label} defaultValue={value} />;
}

export function ColorField(props: FieldProps<string>) {
  return <Field label={props.label}>{(id) => <ColorInput id={id} {...props} />}</Field>;
}
