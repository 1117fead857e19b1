import type { ReactNode } from 'react';

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  back: 'M10 3.5 5.5 8l4.5 4.5',
  forward: 'M6 3.5 10.5 8 6 12.5',
  up: 'M3.5 10 8 5.5l4.5 4.5',
  down: 'M3.5 6 8 10.5 12.5 6',
  play: 'M5 3.2v9.6L12.5 8z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  record: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM6.5 6v4M9.5 6v4',
  clear: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM4.2 4.2l7.6 7.6',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  more: 'M8 3.5h.01M8 8h.01M8 12.5h.01',
  download: 'M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10',
  upload: 'M8 10.7v-8M4.8 5.7 8 2.5l3.2 3.2M3 13.5h10',
  send: 'M3 4.5 6.5 8 3 11.5M8 12h5',
  pin: 'M6 2.5h4v4l2 3H4l2-3zM8 9.5v4',
  screen: 'M2 3.5h12v8H2zM6 14h4',
  enlarge: 'M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9',
  shrink: 'M13 7H9V3M9 7l4.5-4.5M3 9h4v4M7 9l-4.5 4.5',
  filter: 'M2.5 4.5h11M4.5 8h7M6.5 11.5h3',
  steps: 'M4 2.5v10l3-2.7 2 4 1.8-.9-2-3.9h4z',
  navigations: 'M2.5 8h10M8.5 4l4 4-4 4',
  requests: 'M5 13V3M2.5 5.5 5 3l2.5 2.5M11 3v10M8.5 10.5 11 13l2.5-2.5',
  messages: 'M2.5 3.5h11v7h-6l-3 3v-3h-2z',
  errors: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM6 6l4 4M10 6l-4 4',
  console: 'M3 4.5 6.5 8 3 11.5M8 12h5',
  components: 'M5.5 4 2 8l3.5 4M10.5 4 14 8l-3.5 4',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
