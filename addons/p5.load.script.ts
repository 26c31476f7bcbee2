// The form for a script tag.
import installLoad from './p5.load.ts';

installLoad((globalThis as unknown as { p5: object }).p5);
