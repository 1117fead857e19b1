import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Mcrel', '/extension/icons/icon-32.png', '/extension/panel/index.html');
