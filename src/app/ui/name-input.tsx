function takeKeyboard(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

interface NameInputProps {
  name: string;
  onRename(name: string): void;
  /** Called however the typing ends. */
  onClose(): void;
}

/** Stands in a name's place while it is retyped. Escape keeps the old one. */
export function NameInput({ name, onRename, onClose }: NameInputProps) {
  return (
    <input
      ref={takeKeyboard}
      aria-label={`New name for ${name}`}
      defaultValue={name}
      maxLength={200}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        onClose();
        if (typed && typed !== name) onRename(typed);
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
    />
  );
}
