// From a line and column in a file as it ran to those in the file as it was written.

/** The same token in both. Lines and columns count from 1. */
export type Mark = [ranLine: number, ranColumn: number, line: number, column: number];

/** `marks` are in order. A place between two of them keeps its distance from the one before. */
export function writtenPlace(
  marks: Mark[],
  line: number,
  column: number = 1,
): { line: number; column: number } {
  const before = marks.findLastIndex((mark) => mark[0] < line || (mark[0] === line && mark[1] <= column));
  const [ranLine, ranColumn, writtenLine, writtenColumn] = [marks[before], marks[before + 1]].find(
    (mark) => mark?.[0] === line,
  ) ??
    marks[before] ?? [line, column, line, column];
  return {
    line: writtenLine + line - ranLine,
    column: ranLine === line ? writtenColumn + Math.max(0, column - ranColumn) : column,
  };
}
