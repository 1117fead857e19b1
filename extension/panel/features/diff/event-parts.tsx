import { useMemo, type ReactNode } from 'react';
import type { Body } from '../../../../bridge/core/log/page-events';
import { readableBody } from '../../../../bridge/inspector/text/event-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import './event.css';

export function BodyView({
  title,
  body,
  whyNone,
}: {
  title: string;
  body: Body | undefined;
  whyNone: string;
}): ReactNode {
  const text = useMemo(() => body && readableBody(body), [body]);
  return (
    <div className="diff-section">
      <h3 className="dim">
        {title} {body?.isCut && <span className="badge">cut after {formatCount(body.text.length, 'character')}</span>}
      </h3>
      {text ? (
        <pre className="code body">{text}</pre>
      ) : (
        <p className="dim site-note">{body ? 'It is empty.' : whyNone}</p>
      )}
    </div>
  );
}
