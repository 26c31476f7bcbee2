const LINES_AROUND = 200;
const MAX_LINE_LENGTH = 400;

export interface ExcerptLine {
  number: number;
  text: string;
}

/** The lines around a place. A minified line is cut to the part around the column. */
export function excerpt(text: string, line: number = 1, column: number = 1): ExcerptLine[] {
  const first = Math.max(1, line - LINES_AROUND);
  return text
    .split(/\r\n|[\n\r]/, line + LINES_AROUND)
    .slice(first - 1)
    .map((whole, index) => {
      const number = first + index;
      if (whole.length <= MAX_LINE_LENGTH) return { number, text: whole };
      const start = number === line ? Math.max(0, column - 1 - MAX_LINE_LENGTH / 10) : 0;
      const end = start + MAX_LINE_LENGTH;
      return {
        number,
        text: `${start ? '…' : ''}${whole.slice(start, end)}${end < whole.length ? '…' : ''}`,
      };
    });
}
