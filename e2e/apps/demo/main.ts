// The panel in the iframe debugs its parent window, so the app runs in this page and not in a second frame.
import '../todo/main';
import './layout.css';
