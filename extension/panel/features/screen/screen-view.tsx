import { useRef, type ReactNode } from 'react';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { connectPlayer, playerAddress, type OpenPlayer } from '../../../player-messages';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button, IconButton } from '../../widgets/button';
import { Tabs } from '../../widgets/tabs';
import { saveTest } from '../report/report-actions';
import { ElementChanges } from './element-changes';
import './screen.css';
import { usePicture, useProjection } from './use-projection';

interface ScreenViewProps {
  readonly scene: Scene;
  /** Whether it is in a pane of its own, or could be. Undefined where the panel has no room for that. */
  readonly isBeside: boolean | undefined;
}

function SideSwitch(): ReactNode {
  const { view } = usePanel();
  const showsBefore = useView(({ screen }) => screen.showsBefore);
  return (
    <span role="group" aria-label="Side of the entry" className="sides-switch">
      {[true, false].map((isBefore) => (
        <Button
          key={String(isBefore)}
          aria-pressed={showsBefore === isBefore}
          onClick={() => view.setState({ screen: { showsBefore: isBefore } })}
        >
          {isBefore ? 'Before' : 'After'}
        </Button>
      ))}
    </span>
  );
}

/** The page as it was at the selected row. */
export function ScreenView({ scene, isBeside }: ScreenViewProps): ReactNode {
  const panel = usePanel();
  const holder = useRef<HTMLDivElement>(null);
  const picture = usePicture(scene);
  const open: OpenPlayer = (listener, usesNetwork) => {
    const frame = Object.assign(document.createElement('iframe'), { title: 'Recording', tabIndex: -1 });
    const line = connectPlayer(frame, playerAddress(panel.host.base, usesNetwork), listener);
    holder.current!.append(frame);
    return line;
  };
  const { shown, picked, unpick } = useProjection(picture, open);
  const { recorded, shot } = picture;
  const key = recorded?.screen.key;
  const usesNetwork = useView(({ screen }) => screen.networkFor === key);
  const note = picture.note ?? shown?.problem;
  const missing = shot && !usesNetwork ? (shown?.missing ?? 0) : 0;
  return (
    <div className="screen">
      <div className="bar">
        {isBeside && (
          <Tabs label="The recording" names={['Screen']} selected="Screen" flagged={[]} onSelect={() => {}} />
        )}
        <SideSwitch />
        <span className="grow clip dim">
          {!picked && <span className="if-wide">Click an element to see when it changed</span>}
        </span>
        {missing > 0 && (
          <button
            type="button"
            className="link clip"
            title="The recording lacks these images, fonts or styles. Their servers will see the requests."
            onClick={() => panel.view.setState({ screen: { networkFor: key! } })}
          >
            Load {formatCount(missing, 'file')} from the network
          </button>
        )}
        {isBeside !== undefined && (
          <IconButton
            icon={isBeside ? 'shrink' : 'enlarge'}
            label={isBeside ? 'Put the screen in a tab' : 'Give the screen a pane'}
            onClick={() => panel.view.setState({ screen: { isBeside: !isBeside }, tab: isBeside ? 'Screen' : 'Diff' })}
          />
        )}
      </div>
      {note && <p className="pane-note dim">{note}</p>}
      <div ref={holder} className={shot ? 'screen-frame' : 'screen-frame blank'} />
      {picked && recorded && (
        <ElementChanges
          {...picked}
          moments={recorded.moments}
          onSaveTest={
            picked.shown.text
              ? () =>
                  void saveTest(panel, scene.store, { wrong: picked.shown, time: picked.shown.time }).catch(
                    (error: unknown) => panel.report(error),
                  )
              : undefined
          }
          onClose={unpick}
        />
      )}
    </div>
  );
}
