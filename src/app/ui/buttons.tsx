import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  primary?: boolean;
}

export function Button({ icon: Icon, primary, children, ...rest }: ButtonProps) {
  return (
    <button type="button" className={primary ? 'button primary' : 'button'} {...rest}>
      {Icon && <Icon size={14} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  /** The keys, for the tooltip. */
  keys?: string;
  pressed?: boolean;
}

export function IconButton({ icon: Icon, label, keys, pressed, ...rest }: IconButtonProps) {
  const title = keys ? `${label} (${keys})` : label;
  return (
    <button type="button" className="icon-button" aria-label={label} aria-pressed={pressed} title={title} {...rest}>
      <Icon size={16} strokeWidth={1.75} aria-hidden />
    </button>
  );
}
