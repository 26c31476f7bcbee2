import browser from 'webextension-polyfill';

// The panel's page loads when its tab is first opened, so opening DevTools alone puts nothing into any page.
void browser.devtools.panels.create('p5 Addons', '/icon.svg', '/panel.html');
