import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { useStore } from '../../../../store/index';
import type { FromPlayer, OpenPlayer, Shot } from '../../../player-messages';
import { usePanel, useView } from '../../state/context';
import { rangeOf, type Scene } from '../../state/scene';
import type { Recorded } from '../../state/screens';
import { Projector } from './projector';

export interface Picture {
  readonly recorded: Recorded | undefined;
  /** Undefined where nothing was recorded. */
  readonly shot: Shot | undefined;
  /** Why there is no shot, or why it is not that of the selected row. */
  readonly note: string | undefined;
}

/** What the recording shows for the selected rows, or as far as Play has come. */
export function usePicture(scene: Scene): Picture {
  const { screens } = usePanel();
  const showsBefore = useView((view) => view.screen.showsBefore);
  const played = useStore(screens.playhead, ({ time }) => time);
  const { store } = scene;
  // A preview is no entry of the log.
  const [first, last] = rangeOf(scene).map((seq) => ({
    store,
    entry: store.log!.at(seq) ?? store.log!.at(scene.seq)!,
  }));
  const recorded = screens.of(last!);
  if (!recorded) return { recorded, shot: undefined, note: 'The screen of this page was not recorded.' };
  const { moments } = recorded;
  const [{ from }, { renderedAt, to }] = [moments.spanOf(first!), moments.spanOf(last!)];
  const time = played ?? (showsBefore ? from : to);
  const { start } = moments;
  const gap = moments.gapAt(time) ?? (start === undefined ? moments.gapAt(Infinity) : undefined);
  if (gap !== undefined) return { recorded, shot: undefined, note: `The screen was not recorded here. ${gap}` };
  if (start === undefined) return { recorded, shot: undefined, note: 'The first picture has not arrived yet.' };
  const note =
    time < start
      ? `This is the oldest recorded screen, from ${formatMs(start - last!.entry.time)} after this row.`
      : undefined;
  return {
    recorded,
    note,
    shot: played === null ? { time, renderedAt, outline: [from, to] } : { time, showsPointer: true },
  };
}

type Message<Type> = Extract<FromPlayer, { type: Type }>;

export interface Projection {
  readonly shown: Message<'shown'> | undefined;
  readonly picked: Message<'picked'> | undefined;
  readonly unpick: () => void;
}

/** Opens a player for as long as the component is mounted, and keeps it at `picture`. */
export function useProjection({ recorded, shot }: Picture, open: OpenPlayer, onClosed?: () => void): Projection {
  const usesNetwork = useView((view) => view.screen.networkFor === recorded?.screen.key);
  const projector = useRef<Projector>(undefined);
  const [shown, setShown] = useState<Message<'shown'>>();
  const [picked, setPicked] = useState<Message<'picked'> & { readonly key: string | undefined }>();
  const key = recorded?.screen.key;
  const hear = useEffectEvent((message: FromPlayer) => {
    if (message.type === 'picked') setPicked({ ...message, key });
    if (message.type === 'closed') onClosed?.();
    if (message.type === 'shown' && JSON.stringify(message) !== JSON.stringify(shown)) setShown(message);
  });
  const openLatest = useEffectEvent(open);
  useEffect(() => {
    const opened = (projector.current = new Projector((...args) => openLatest(...args), usesNetwork, hear));
    return () => opened.close();
  }, [usesNetwork]);
  useEffect(() => {
    if (shot) projector.current!.show(recorded!.screen, shot);
  });
  return {
    shown,
    picked: picked?.key === key ? picked : undefined,
    unpick: () => (setPicked(undefined), projector.current!.unpick()),
  };
}
