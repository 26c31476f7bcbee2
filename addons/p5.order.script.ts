// The form for a script tag.
import installOrder from './p5.order.ts';

installOrder((globalThis as unknown as { p5: object }).p5);
