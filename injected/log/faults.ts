import { addNew } from '../page/add-new.ts';
import { describeError } from '../page/failures.ts';
import type { EventLog } from './event-log.ts';

const MAX_FAULTS = 20;

/** Tells readers of each different fault in the recorder itself. */
export function faultReporter(log: EventLog): (error: unknown) => void {
  const messages = new Set<string>();
  return (error) => {
    const message = `The recorder hit a problem, so this recording may be incomplete. ${describeError(error)}`;
    if (messages.size < MAX_FAULTS && addNew(messages, message)) log.emit({ type: 'fault', message });
  };
}
