import { type KeyboardEvent, type PointerEvent, useId, useState } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import { complain } from '../state/notices.ts';
import { dragToEdit } from './drag.ts';

interface NumberFieldProps {
  label: string;
  value: number | undefined;
  onChange(value: number): void;
  /** Lets the field be emptied; `placeholder` then says what that means. */
  onClear?(): void;
  placeholder?: string;
  /** Where stepping starts from while the field is empty. */
  fallback?: number;
  min?: number;
  max?: number;
  /** What an arrow key, or a few pixels of dragging the label, adds. */
  step?: number;
  whole?: boolean;
  unit?: string;
  title?: string;
  disabled?: boolean;
  /** It stands for several things, which differ. */
  mixed?: boolean;
}

const PIXELS_PER_STEP = 4;
const tidy = (value: number): number => Number(value.toFixed(3));

/** Type and press Enter, use the arrow keys, or drag the label sideways. */
export function NumberField(props: NumberFieldProps) {
  const { label, value, onChange, onClear, min = -Infinity, max = Infinity, step = 1, whole, unit } = props;
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const start = value ?? props.fallback ?? 0;
  const stepBy = (steps: number): void => onChange(clamp(tidy(start + steps * step), min, max));

  function commit(): void {
    if (typed === undefined) return;
    setTyped(undefined);
    const number = Number(typed.replace(',', '.'));
    if (typed.trim() === '') onClear?.();
    else if (!Number.isFinite(number)) complain(`${label} must be a number.`);
    else if (whole && !Number.isInteger(number)) complain(`${label} must be a whole number.`);
    else if (number < min) complain(`${label} must be at least ${tidy(min).toLocaleString('en-US')}.`);
    else if (number > max) complain(`${label} must be at most ${tidy(max).toLocaleString('en-US')}.`);
    else onChange(number);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setTyped(undefined);
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    setTyped(undefined);
    stepBy((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
  }

  function scrub(press: PointerEvent<HTMLLabelElement>): void {
    if (press.currentTarget.control?.matches(':disabled')) return;
    dragToEdit(press, (event) => stepBy(Math.round((event.clientX - press.clientX) / PIXELS_PER_STEP)));
  }

  return (
    <div className="field" title={props.title}>
      {/* The click that ends a drag must not put the caret in the field, where it would swallow the shortcuts. */}
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard works on the input */}
      <label htmlFor={id} className="scrub" onPointerDown={scrub} onClick={(event) => event.preventDefault()}>
        {label}
      </label>
      <span className="entry">
        <input
          id={id}
          inputMode="decimal"
          autoComplete="off"
          value={typed ?? (value === undefined || props.mixed ? '' : tidy(value))}
          placeholder={props.mixed ? 'mixed' : props.placeholder}
          disabled={props.disabled}
          onChange={(event) => setTyped(event.target.value)}
          onFocus={(event) => event.target.select()}
          onBlur={commit}
          onKeyDown={onKeyDown}
        />
        {unit && <span className="unit">{unit}</span>}
      </span>
    </div>
  );
}
