import type { ReactNode } from 'react';
import type { Page } from './pages.ts';

export function PageHeader({ pages, current }: { pages: Page[]; current: Page }): ReactNode {
  const firstLesson = pages.find(({ lesson }) => lesson);
  const next = current.lesson ? pages[pages.indexOf(current) + 1] : firstLesson;
  return (
    <header>
      <div className="title">
        <h1>p5 Addon Inspector</h1>
        {next && <a href={next.hash}>{current.lesson ? 'Next lesson' : 'Lessons on loading'}</a>}
      </div>
      {pages.length > 1 ? (
        <select
          aria-label={pages[0] === firstLesson ? 'Lesson' : 'Example or lesson'}
          value={current.hash}
          onChange={({ target }) => void (location.hash = target.value)}
        >
          {pages.map(({ hash, title }) => (
            <option key={hash} value={hash}>
              {title}
            </option>
          ))}
        </select>
      ) : (
        <strong>{current.title}</strong>
      )}
      {current.sketch && <p>{current.sketch.about}</p>}
    </header>
  );
}
