// Pages as students write them, each with one fault or none, and what must be said about them.
import { LIBRARY_PAGES } from './library-pages.ts';
import { LOAD_PAGES } from './load-pages.ts';
import { NAME_PAGES } from './name-pages.ts';
import { START_PAGES } from './start-pages.ts';

export const CAUSE_PAGES = { ...NAME_PAGES, ...START_PAGES, ...LOAD_PAGES, ...LIBRARY_PAGES };
