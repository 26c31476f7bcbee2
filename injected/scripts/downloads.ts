// What the browser's resource timing says of a file.
import type { SpanEnd } from '../log/spans.ts';

// What resource timing counts for any answer's headers.
const HEADERS = 300;

export type Download = PerformanceResourceTiming & { contentType?: string; deliveryType?: string };

export function downloadOf(url: string): Download | undefined {
  return performance.getEntriesByName(url, 'resource').at(-1) as Download | undefined;
}

/** Another site tells only the start and the end, unless it sends Timing-Allow-Origin. */
export function describeDownload(download: Download): Partial<SpanEnd> {
  const { startTime, responseStart, responseEnd, decodedBodySize } = download;
  return {
    fetchStart: startTime,
    firstByte: responseStart || undefined,
    arrived: responseEnd,
    size: decodedBodySize || undefined,
    cache: cacheUseOf(download),
  };
}

function cacheUseOf(download: Download): SpanEnd['cache'] {
  const { responseStart, workerStart, transferSize, encodedBodySize, deliveryType } = download;
  if (!responseStart || workerStart) return undefined;
  if (!transferSize) return encodedBodySize ? 'hit' : undefined;
  // An answer of "not modified" counts as its headers alone.
  return deliveryType === 'cache' ||
    transferSize < encodedBodySize ||
    (encodedBodySize && transferSize === HEADERS)
    ? 'checked'
    : 'miss';
}

/** A script does not run until the style sheets above it have come. This is the last to come after a moment. */
export function styleSheetAbove(script: Element, after: number): SpanEnd['styleSheet'] {
  let last: Download | undefined;
  for (const sheet of document.styleSheets) {
    const position = sheet.ownerNode?.compareDocumentPosition(script) ?? 0;
    if (!(position & Node.DOCUMENT_POSITION_FOLLOWING) || sheet.media.mediaText === 'print') continue;
    for (const url of addressesIn(sheet)) {
      const download = downloadOf(url);
      if (download && download.responseEnd > (last?.responseEnd ?? after)) last = download;
    }
  }
  return last && { url: last.name, start: last.startTime, end: last.responseEnd };
}

function addressesIn(sheet: CSSStyleSheet): string[] {
  const addresses = sheet.href ? [sheet.href] : [];
  try {
    // Imports come before any other rule.
    for (const rule of sheet.cssRules) {
      if (!(rule instanceof CSSImportRule)) break;
      addresses.push(new URL(rule.href, sheet.href ?? document.baseURI).href);
    }
  } catch {
    // Another site's rules cannot be read.
  }
  return addresses;
}
