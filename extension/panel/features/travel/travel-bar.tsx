import type { ReactNode } from 'react';
import { rowName } from '../../../../bridge/inspector/queries/row-text';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button, IconButton } from '../../widgets/button';
import { Icon } from '../../widgets/icon';
import { ActivityStrip } from './activity-strip';
import { ErrorMarks } from './error-marks';
import './travel.css';
import { useTravel } from './use-travel';

export function TravelBar({ scene }: { scene: Scene }): ReactNode {
  const { store } = scene;
  const panel = usePanel();
  const { track, position, isPlaying, goTo, step, setPlaying, setDragging } = useTravel(scene);
  const { first, last } = track;
  const lockable = panel.reach(panel.target, 'lock');
  const locked = lockable.length > 0 && lockable.every(({ status }) => status.locked);
  const isInPage = useView((view) => view.screen.isInPage);
  const whyNot = store.presence === 'live' && !isInPage ? store.whyNot('jump') : undefined;
  const row = track.at(position);
  const traveller = panel.traveller(store);
  const isPast = traveller !== undefined;

  function drag(): void {
    setDragging(true);
    const released = new AbortController();
    for (const type of ['pointerup', 'pointercancel', 'blur']) {
      const release = (): void => {
        setDragging(false);
        released.abort();
      };
      window.addEventListener(type, release, { signal: released.signal });
    }
  }

  return (
    <footer className={isPast ? 'bar travel past' : 'bar travel'}>
      <IconButton
        icon="back"
        label="Step back"
        aria-keyshortcuts=","
        whyNot={whyNot}
        disabled={position <= first}
        onClick={() => step(-1)}
      />
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Stop playing' : 'Play'}
        whyNot={whyNot}
        disabled={first === last}
        onClick={() => setPlaying(!isPlaying)}
      />
      <IconButton
        icon="forward"
        label="Step forward"
        aria-keyshortcuts="."
        whyNot={whyNot}
        disabled={position >= last}
        onClick={() => step(1)}
      />
      <div className="track grow">
        <ActivityStrip track={track} />
        <ErrorMarks track={track} />
        <input
          type="range"
          aria-label="Time travel"
          aria-valuetext={row && rowName(row)}
          title={whyNot}
          min={first}
          max={last}
          value={position}
          disabled={whyNot !== undefined}
          onChange={({ target }) => goTo(target.valueAsNumber)}
          onPointerDown={whyNot === undefined ? drag : undefined}
        />
      </div>
      <span className="position">
        {isInPage
          ? ''
          : isPast
            ? traveller.status.cursor === null
              ? 'Preview'
              : (row?.store ?? traveller).status.layer
                ? 'Past'
                : `#${traveller.status.cursor < (traveller.log?.first ?? 0) ? traveller.status.cursor : (row?.entry.seq ?? traveller.shownSeq)}`
            : store.presence === 'live'
              ? 'Live'
              : 'No app'}
      </span>
      {panel.screens.live && (
        <Button
          aria-label="Show in page"
          aria-pressed={isInPage}
          title="Lay the recording over the page. The app runs on untouched."
          onClick={() => {
            if (!isInPage && !scene.chosen) panel.select({ store, entry: store.log!.at(scene.seq)! });
            panel.showInPage(!isInPage);
          }}
        >
          <Icon name="screen" />
          <span className="if-long-bar">Show in page</span>
        </Button>
      )}
      <Button
        className={isPast ? 'primary' : 'at-rest'}
        aria-keyshortcuts="l"
        whyNot={store.whyNot('jump')}
        onClick={() => {
          setPlaying(false);
          void panel.jump(store, null);
        }}
      >
        Back to live
      </Button>
      <Button
        aria-pressed={locked}
        title="Hold the app at this state, and block its writes"
        whyNot={lockable.length > 0 ? lockable[0]!.whyNot('lock') : 'This page has no store to lock.'}
        onClick={() =>
          lockable.forEach((each) => void panel.run(each, { name: 'toggle', toggle: 'locked', on: !locked }))
        }
      >
        <Icon name="lock" />
        Lock
      </Button>
    </footer>
  );
}
