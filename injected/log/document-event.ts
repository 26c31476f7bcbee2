import type { EventBody } from '../../trace/events.ts';

export function documentEvent(partial: boolean): EventBody {
  return {
    type: 'document',
    url: document.URL,
    timeOrigin: performance.timeOrigin,
    top: window === window.top,
    partial,
    insecure: !window.isSecureContext || undefined,
  };
}
