import type { ReactNode } from 'react';
import { clearDone } from '../actions';
import { Estimate } from '../estimate';
import { connect, type Snapshot } from '../state';

interface Totals {
  readonly total: number;
  readonly left: number;
  readonly timeLeft: string;
}

function selectTotals({ todos }: Snapshot): Totals {
  const active = todos.filter(({ done }) => !done);
  const time = active.reduce((sum, { estimate }) => sum.plus(estimate), new Estimate(0));
  return { total: todos.length, left: active.length, timeLeft: time.format() };
}

function SummaryView({ heading, total, left, timeLeft }: Totals & { readonly heading: string }): ReactNode {
  return (
    <header className="summary">
      <h1>{heading}</h1>
      <output>{left === 0 ? 'All done' : `${left} left, about ${timeLeft}`}</output>
      <button className="quiet" disabled={left === total} onClick={clearDone}>
        Clear done
      </button>
      <progress aria-label="Progress" value={total - left} max={total || 1} />
    </header>
  );
}

export const Summary = connect(SummaryView, selectTotals);
