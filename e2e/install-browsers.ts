import installBrowsers from './setup/install-browsers';

installBrowsers();
