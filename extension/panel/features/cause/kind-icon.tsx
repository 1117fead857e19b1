import type { ReactNode } from 'react';
import { kindOfRow } from '../../../../bridge/inspector/queries/row-kinds';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { Icon } from '../../widgets/icon';
import './cause.css';

const TITLES = {
  steps: 'Step',
  navigations: 'Navigation',
  requests: 'Request',
  messages: 'Socket message',
  errors: 'Error',
  console: 'Console output',
  components: 'Component state',
};

/** Stands for the kind of a layer's row. */
export function KindIcon({ row }: { row: TimelineRow }): ReactNode {
  const kind = kindOfRow(row);
  if (!kind || kind === 'housekeeping') return null;
  return (
    <span role="img" className="kind-icon" title={TITLES[kind]}>
      <Icon name={kind} />
    </span>
  );
}
