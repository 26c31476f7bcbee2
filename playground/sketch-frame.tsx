import type { ReactNode } from 'react';
import type { PlaygroundSketch } from '../link/playground-content.ts';

export function SketchFrame({ sketch }: { sketch: PlaygroundSketch }): ReactNode {
  // The same host name as the playground's, which is where the sketch's relay will look for it.
  const url = new URL(sketch.url);
  url.hostname = location.hostname;
  return (
    <iframe
      title="Sketch"
      src={url.href}
      allow="autoplay; camera; microphone; midi; fullscreen; geolocation; serial"
    />
  );
}
