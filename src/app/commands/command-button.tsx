import type { ComponentProps } from 'react';
import { IconButton } from '../ui/buttons.tsx';
import { COMMANDS, type CommandId, shownKeys } from './commands.ts';

type CommandButtonProps = Omit<ComponentProps<typeof IconButton>, 'label'> & { id: CommandId; label?: string };

export function CommandButton({ id, ...rest }: CommandButtonProps) {
  const { label, keys, run } = COMMANDS[id];
  return <IconButton label={label} keys={shownKeys(keys[0])} onClick={() => run()} {...rest} />;
}
