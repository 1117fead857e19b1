// An ordinary zustand app, which knows nothing of Mcrel.
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

interface Visits {
  readonly byPage: ReadonlyMap<string, number>;
  readonly seen: ReadonlySet<number>;
  readonly at: Date;
  readonly coupon?: string;
  readonly visit: () => void;
  readonly redeem: () => void;
}

const useVisits = create<Visits>()(
  devtools(
    (set) => ({
      byPage: new Map([['home', 0]]),
      seen: new Set(),
      at: new Date(0),
      visit: () =>
        set(
          ({ byPage, seen, at }) => ({
            byPage: new Map(byPage).set('home', byPage.get('home')! + 1),
            seen: new Set(seen).add(seen.size),
            at: new Date(at.getTime() + 1),
          }),
          false,
          'visit',
        ),
      redeem: () => set({ coupon: 'SPRING' }, false, 'redeem'),
    }),
    // The middleware is off by default in a production build, which this is.
    { name: 'visits', enabled: true },
  ),
);

function Page(): ReactNode {
  const { byPage, seen, at, coupon, visit, redeem } = useVisits();
  return (
    <main>
      <h1>{[byPage.get('home'), seen.size, at.getTime(), coupon ?? 'no coupon'].join(', ')}</h1>
      <button onClick={visit}>Visit</button>
      <button onClick={redeem}>Redeem</button>
    </main>
  );
}

createRoot(document.getElementById('app')!).render(<Page />);
