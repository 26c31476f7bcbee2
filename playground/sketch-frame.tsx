import { useState, type ReactNode } from 'react';
import type { PlaygroundSketch } from '../link/playground-content.ts';
import { prefersLessMotion } from '../panel/parts/less-motion.ts';

/** An example starts unasked, so for a user who wants less motion it runs out of sight. To pause it would change it. */
export function SketchFrame({
  sketch,
  isExample,
}: {
  sketch: PlaygroundSketch;
  isExample: boolean;
}): ReactNode {
  const [shown, setShown] = useState(!isExample || !prefersLessMotion());
  // The same host name as the playground's, which is where the sketch's relay will look for it.
  const url = new URL(sketch.url);
  url.hostname = location.hostname;
  return (
    <>
      {!shown && (
        <p className="covered">
          This sketch may move. <button onClick={() => setShown(true)}>Show the sketch</button>
        </p>
      )}
      <iframe
        title="Sketch"
        src={url.href}
        style={{ opacity: Number(shown) }}
        allow="autoplay; camera; microphone; midi; fullscreen; geolocation; serial"
      />
    </>
  );
}
