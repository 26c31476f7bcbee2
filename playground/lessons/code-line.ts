import type { CodePlace } from '../../trace/start-up/replay.ts';

export interface CodeLine {
  name: string;
  line: number;
}

/** Finds a place among the scripts that were run. p5's own code is not among them. */
export function lineOf(place: CodePlace | undefined, scripts: Record<string, string>): CodeLine | undefined {
  const { source, functionName } = place ?? {};
  if (source?.line && Object.hasOwn(scripts, source.path)) return { name: source.path, line: source.line };
  if (!functionName || !/^\w+$/.test(functionName)) return undefined;
  const definition = new RegExp(`\\bfunction ${functionName}\\b|\\.${functionName}\\s*=[^=]`);
  for (const [name, code] of Object.entries(scripts)) {
    const line = code.split('\n').findIndex((text) => definition.test(text)) + 1;
    if (line) return { name, line };
  }
  return undefined;
}
