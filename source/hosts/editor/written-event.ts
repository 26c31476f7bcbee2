import type { TraceEvent } from '../../../trace/events.ts';
import { MAX_TEXT_LENGTH } from '../../../trace/protocol.ts';
import { withPlaces } from '../places.ts';
import type { ProjectNames } from './project-names.ts';

export function writtenEvent(recorded: TraceEvent, names: ProjectNames): TraceEvent | undefined {
  const event = withPlaces(recorded, (place) => names.place(place));
  const worded = (text: string): string => names.wording(text).slice(0, MAX_TEXT_LENGTH);
  switch (event.type) {
    case 'file-name':
      return undefined;
    case 'document':
    case 'globals':
    case 'sketch-file':
      return { ...event, url: names.scriptAddress(event.url) };
    case 'order-request':
      return event.trial ? { ...event, names: event.names.map((name) => names.addon(name)) } : event;
    case 'p5-warning':
      return { ...event, text: worded(event.text) };
    case 'span': {
      const { kind, detail, tag } = event;
      if (detail === undefined) return event;
      if (kind === 'script') {
        const address = names.scriptAddress(detail);
        const written =
          tag && (names.path(tag).startsWith('…') ? address.slice(names.root.length) : names.path(tag));
        return { ...event, detail: address, tag: written };
      }
      const address = names.address(detail);
      return { ...event, detail: kind === 'request' && address !== detail ? address : names.path(detail) };
    }
    default:
      return 'reason' in event && event.reason !== undefined
        ? { ...event, reason: worded(event.reason) }
        : event;
  }
}
