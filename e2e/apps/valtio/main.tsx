// An ordinary valtio app, which knows nothing of Mcrel.
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { proxy, useSnapshot } from 'valtio';
import { devtools } from 'valtio/utils';

const state = proxy({ player: { score: 0 }, since: new Date(5) });

// Off by default in a production build, which this is.
devtools(state, { name: 'game', enabled: true });

function Game(): ReactNode {
  const { player, since } = useSnapshot(state);
  return (
    <main>
      <h1>
        Score {player.score} since {since.getTime()}
      </h1>
      <button onClick={() => state.player.score++}>Score</button>
    </main>
  );
}

createRoot(document.getElementById('app')!).render(<Game />);
