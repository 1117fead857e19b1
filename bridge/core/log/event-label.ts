import { cut } from '../cut';
import type { Navigation, PageEvent } from './page-events';

const NAVIGATIONS: Record<Navigation['way'], string> = {
  load: 'load',
  reload: 'reload',
  push: 'go to',
  replace: 'go to',
  traverse: 'go back or forward to',
};

const MAX_NAME = 60;

/** The label of an event's entry. It leaves out what may yet change: a field's value, and a request's outcome. */
export function labelOfEvent(event: PageEvent): string {
  switch (event.type) {
    case 'step': {
      const { action, role, name, value } = event;
      const verb =
        action === 'press' ? `press ${value} in` : action === 'type' || action === 'select' ? `${action} in` : action;
      return `${verb} ${role}${name && ` "${cut(name, MAX_NAME)}"`}`;
    }
    case 'navigation':
      return `${NAVIGATIONS[event.way]} ${event.address}`;
    case 'request':
      return `${event.method} ${event.address}`;
    case 'message':
      return `message ${event.direction === 'in' ? 'from' : 'to'} ${event.address}`;
    default:
      return event.message.trim().split('\n', 1)[0]!;
  }
}
