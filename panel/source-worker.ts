import { readFacts } from '../source/read-facts.ts';
import type { WantedFile } from '../trace/wanted-files.ts';

onmessage = ({ data: { id, file, text } }: MessageEvent<{ id: number; file: WantedFile; text: string }>) => {
  try {
    postMessage({ id, facts: readFacts(file, text) });
  } catch {
    // The findings do without this file.
    postMessage({ id });
  }
};
