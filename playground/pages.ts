// What the playground can show. The address names it, so that a reload or a link keeps it.
import type { PlaygroundContent, PlaygroundSketch } from '../link/playground-content.ts';
import { LESSONS, type Lesson } from './lessons/lessons.ts';

export type Page = { hash: string; title: string } & (
  { sketch: PlaygroundSketch; lesson?: undefined } | { lesson: Lesson; sketch?: undefined }
);

export function pagesOf({ sketches, lessons }: PlaygroundContent): Page[] {
  return [
    ...sketches.map((sketch, index) => ({ hash: `#${index + 1}`, title: sketch.title, sketch })),
    ...(lessons ? LESSONS : []).map((lesson, index) => ({
      hash: `#lesson-${lesson.slug}`,
      title: `Lesson ${index + 1}: ${lesson.title}`,
      lesson,
    })),
  ];
}
