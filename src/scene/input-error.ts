/** Input that cannot be used. The message is one plain sentence for the user, and names the cause. */
export class InputError extends Error {
  override name = 'InputError';
}
