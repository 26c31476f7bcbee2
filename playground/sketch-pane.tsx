import type { ReactNode } from 'react';
import type { PlaygroundSketch } from '../link/playground-content.ts';

interface Props {
  sketches: PlaygroundSketch[];
  current: PlaygroundSketch;
  /** Each run gets a new frame. */
  run: number;
  onPick: (index: number) => void;
}

export function SketchPane({ sketches, current, run, onPick }: Props): ReactNode {
  // The same host name as the playground's, which is where the sketch's relay will look for it.
  const url = new URL(current.url);
  url.hostname = location.hostname;
  return (
    <>
      <header>
        <h1>p5 Addon Inspector</h1>
        {sketches.length > 1 ? (
          <label>
            Example
            <select value={sketches.indexOf(current)} onChange={({ target }) => onPick(Number(target.value))}>
              {sketches.map(({ title }, index) => (
                <option key={title} value={index}>
                  {title}
                </option>
              ))}
            </select>
          </label>
        ) : (
          <strong>{current.title}</strong>
        )}
        <p>{current.about}</p>
      </header>
      <iframe
        key={run}
        title="Sketch"
        src={url.href}
        allow="autoplay; camera; microphone; midi; fullscreen; geolocation; serial"
      />
    </>
  );
}
