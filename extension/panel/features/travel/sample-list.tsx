import type { ReactNode } from 'react';
import type { Sample } from '../../../../bridge/core/protocol/page';

export function Unlisted({
  total,
  shown,
  which,
}: {
  total: number;
  shown: number;
  which: 'first' | 'last';
}): ReactNode {
  return (
    total > shown && <p className="dim">{`These are the ${which} ${shown} of ${total.toLocaleString('en-US')}.`}</p>
  );
}

export function SampleList({
  title,
  note,
  sample,
}: {
  title: string;
  note?: string;
  sample: Sample | undefined;
}): ReactNode {
  if (!sample?.count) return null;
  return (
    <section className="writes" aria-label={title}>
      <h3>{title}</h3>
      {note && <p className="dim">{note}</p>}
      <ul>
        {sample.first.map((text, index) => (
          <li key={index} className="mono">
            {text}
          </li>
        ))}
      </ul>
      <Unlisted total={sample.count} shown={sample.first.length} which="first" />
    </section>
  );
}
