import type { ReactNode } from 'react';
import { isIdentifier } from '../../../bridge/core/values/path';
import { ANY } from '../../../bridge/inspector/queries/outline';
import { describeField, preview } from '../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../store/vanilla';

/** A path whose steps into an Array, Map or Set stand out from its field names. */
export function PathView({ path }: { path: PatchPath }): ReactNode {
  return (
    <span className="path">
      {path.length === 0 && '(root)'}
      {path.map((segment, index) =>
        typeof segment === 'object' ? (
          <span
            key={index}
            className="pierce"
            title={segment === ANY ? 'Any item' : 'A step into an Array, Map or Set'}
          >
            [{segment === ANY ? '*' : preview(segment.pierce, 40, 1)}]
          </span>
        ) : typeof segment === 'string' && !isIdentifier(segment) ? (
          `[${describeField(segment)}]`
        ) : (
          (index > 0 && typeof segment === 'string' ? '.' : '') + describeField(segment)
        ),
      )}
    </span>
  );
}
