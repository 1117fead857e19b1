/** With `&fake-clock`, timers run as usual, and a test can also call `fakeClock.tick`. Call it before any store. */
export async function fakeClockIfAsked(): Promise<void> {
  if (!new URLSearchParams(location.search).has('fake-clock')) return;
  const { install } = await import('@sinonjs/fake-timers');
  const fakeClock = install({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true, advanceTimeDelta: 5 });
  Object.assign(window, { fakeClock });
}
