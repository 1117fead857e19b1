import { vi } from 'vitest';

vi.mock('mobx', () => import('mobx-7'));

await import('./mobx.test');
