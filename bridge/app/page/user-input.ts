export const USER_EVENTS: readonly string[] = /* @__PURE__ */ (
  'click dblclick auxclick contextmenu pointerdown pointerup mousedown mouseup touchstart touchend ' +
  'keydown keypress keyup beforeinput input change submit reset cut paste drop'
).split(' ');

/** Whether the running code handles the user's click, key or the like. */
export function isUserEvent(): boolean {
  const { event } = globalThis as { event?: Event };
  return event?.isTrusted === true && USER_EVENTS.includes(event.type);
}
