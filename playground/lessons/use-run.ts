import { useEffect, useState } from 'react';
import type { PlaygroundHost } from '../playground-host.ts';
import { frameDocument } from './frame-document.ts';
import type { Lesson, Version } from './lessons.ts';

/** A version of a lesson, with its scripts as they stood when Run was chosen. */
export interface RunRequest {
  version: Version;
  latency: number;
}

interface Prepared {
  request: RunRequest;
  /** Each run gets a new frame. */
  key: number;
  html?: string;
  problem?: string;
}

let runs = 0;

/** Undefined until the frame's page is ready. */
export function useRun(
  lesson: Lesson,
  request: RunRequest | undefined,
  host: PlaygroundHost,
): Prepared | undefined {
  const [prepared, setPrepared] = useState<Prepared>();
  useEffect(() => {
    host.forgetAll();
    if (!request) return;
    let wanted = true;
    const finish = (result: Pick<Prepared, 'html' | 'problem'>): void => {
      if (wanted) setPrepared({ request, key: ++runs, ...result });
    };
    frameDocument(lesson, request.version, request.latency).then(
      (html) => finish({ html }),
      ({ message }: Error) => finish({ problem: message }),
    );
    return () => void (wanted = false);
  }, [lesson, request, host]);
  return prepared?.request === request ? prepared : undefined;
}
