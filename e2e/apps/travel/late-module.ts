// A chunk of its own, which a route loads when it is first shown.
export const loadedAt = Date.now();
