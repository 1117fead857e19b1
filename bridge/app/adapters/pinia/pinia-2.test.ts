import { vi } from 'vitest';

vi.mock('pinia', () => import('pinia-2'));

await import('./pinia.test');
