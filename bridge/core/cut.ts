/** At most `room` characters, the last of which shows that more followed. */
export const cut = (text: string, room: number): string => (text.length > room ? `${text.slice(0, room - 1)}…` : text);
