import { Fragment, type ReactNode } from 'react';
import { CopyFixButton } from '../parts/copy-fix-button.tsx';
import type { Edits } from './result.ts';

const ELEMENTS = { '+': 'ins', '-': 'del', ' ': 'span' } as const;
// A line of a bundle can be a megabyte long.
const LONGEST_LINE = 2000;

export function EditsView({ edits: { steps, files } }: { edits: Edits }): ReactNode {
  return (
    <div className="edits">
      <ol>
        {steps.map((step, index) => (
          <li key={index}>{step}</li>
        ))}
      </ol>
      {files.map(({ path, text, hunks }) => (
        <div key={path} className="diff">
          <div className="file">
            <h3>{path}</h3>
            <CopyFixButton snippet={text} file={path} />
          </div>
          <pre>
            {hunks.map(({ header, lines }) => (
              <Fragment key={header}>
                <span className="muted">{header}</span>
                {lines.map(({ sign, text: line }, index) => {
                  const Line = ELEMENTS[sign];
                  return (
                    <Line
                      key={index}
                    >{`${sign} ${line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line}`}</Line>
                  );
                })}
              </Fragment>
            ))}
          </pre>
        </div>
      ))}
    </div>
  );
}
