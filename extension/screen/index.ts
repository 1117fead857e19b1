import type { FromPlayer, ToPlayer } from '../player-messages';
import { Player } from './player';

const usesNetwork = location.search === '?network';
const sources = `data: blob:${usesNetwork ? ' http: https:' : ''}`;
const styles = `'unsafe-inline'${usesNetwork ? ' http: https:' : ''}`;

// The recorded page inherits this, and so can ask for nothing that `Cleaner` has missed.
document.head.append(
  Object.assign(document.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: `default-src 'none'; img-src ${sources}; font-src ${sources}; style-src ${styles}; form-action 'none'; base-uri 'none'`,
  }),
);

window.addEventListener('message', function connect({ data, source, ports: [port] }) {
  if (data !== 'mcrel:player' || !port || source === window) return;
  window.removeEventListener('message', connect);
  const post = (message: FromPlayer): void => port.postMessage(message);
  const player = new Player(post, usesNetwork);
  port.onmessage = ({ data: message }: MessageEvent<ToPlayer>) => player.receive(message);
  post({ type: 'ready' });
});
