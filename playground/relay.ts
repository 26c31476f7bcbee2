// Runs first in each page that `view` serves into the playground's frame.
import { relayToPlayground } from './relay-to-playground.ts';

const tag = document.currentScript;
tag?.remove();
// Naming the origin keeps the recording from any other site that frames this page.
relayToPlayground(window.top, `http://${location.hostname}:${tag?.dataset.playgroundPort}`);
