import { installReduxApi } from 'mcrel/redux';
import './layout.css';

// React reports its renders only to a hook that is there when it loads, and a production build must ask for one.
installReduxApi();
// The panel in the iframe debugs its parent window, so the app runs in this page and not in a second frame.
await import('../todo/main');
