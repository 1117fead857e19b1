// For the option that masks all text. Each of these keeps the shape of its text, and none of its words.

export const hideWords = (text: string): string => text.replace(/[\p{L}\p{N}]/gu, '*');

/** A name from the app's code, such as `cart/add`, has no spaces. */
export const hideLabel = (label: string): string =>
  /^[\w$@/.:-]*$/.test(label) && !/\d|.@/.test(label) ? label : hideWords(label);

export const hideMessage = (message: string): string =>
  message.replace(
    /^(\w*Error\b)?([^]*)$/,
    (_, name: string | undefined, rest: string) => (name ?? '') + hideWords(rest),
  );

/** The path stays, since it names the route. */
export const hideQuery = (address: string): string => address.replace(/[?#].*/s, hideWords);

/** JSON keeps its keys and its numbers. */
export const hideBody = (body: string): string =>
  /^\s*[[{]/.test(body)
    ? body.replace(/"((?:[^"\\]|\\.)*)("\s*:|"|$)/gs, (whole, text: string, end: string) =>
        end.endsWith(':') ? whole : `"${hideWords(text.replace(/\\(u.{4}|.)/gs, '*'))}${end}`,
      )
    : hideWords(body);
