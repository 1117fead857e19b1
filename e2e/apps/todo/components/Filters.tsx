import type { ReactNode } from 'react';
import { setFilter, setTagHidden, toggleOrder } from '../actions';
import { quickestFirst, useSelector, type Filter } from '../state';

const FILTERS: readonly (readonly [Filter, string])[] = [
  ['all', 'All'],
  ['active', 'Active'],
  ['done', 'Done'],
];

export function Filters(): ReactNode {
  const view = useSelector((state) => state.view);
  const tags = useSelector((state) => state.tags);
  return (
    <div className="filters">
      <div className="segments">
        {FILTERS.map(([filter, name]) => (
          <button key={filter} aria-pressed={view.filter === filter} onClick={() => setFilter(filter)}>
            {name}
          </button>
        ))}
      </div>
      <button className="quiet" onClick={toggleOrder}>
        {view.order === quickestFirst ? 'Quickest first' : 'Oldest first'}
      </button>
      <div className="tags">
        {[...tags].map(([id, { name, hidden }]) => (
          <button key={id} data-tag={id} aria-pressed={!hidden} onClick={() => setTagHidden(id, !hidden)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
