/** A string is the start of an address, or of a path on the page's own origin. */
export type AddressPattern = string | RegExp;

export type PauseOption = boolean | { readonly except?: readonly AddressPattern[] };

export const NOT_A_PAUSE_OPTION =
  "pause must be true, false or a list of addresses, such as { except: ['/api/search'] }";

export function isPauseOption(option: unknown): option is PauseOption | undefined {
  if (option === undefined || typeof option === 'boolean') return true;
  if (typeof option !== 'object' || option === null || Array.isArray(option)) return false;
  const { except = [] } = option as { except?: unknown };
  return (
    Array.isArray(except) &&
    except.every((pattern) => pattern instanceof RegExp || (typeof pattern === 'string' && pattern))
  );
}
