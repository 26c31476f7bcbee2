const NOTE =
  /^(?:\/\/|<!--) (\S+): (at the top|below|in place of|delete)(?: lines? (\d+)(?: to (\d+))?)?(?: -->)?$\n?/m;

/** The files after a user has done what a finding's snippet says, piece by piece. */
export function pasted(files, snippet) {
  const result = { ...files };
  const [, ...parts] = snippet.split(NOTE);
  if (!parts.length) throw new Error(`This snippet does not say where it goes:\n${snippet}`);
  while (parts.length) {
    const [name, how, from = 0, to = from, code] = parts.splice(0, 5);
    const lines = result[name].split('\n');
    const fresh = how === 'delete' ? [] : (parts.length ? code.replace(/\n\n$/, '') : code).split('\n');
    if (/^(at|below)/.test(how)) lines.splice(Number(from), 0, ...fresh);
    else lines.splice(from - 1, to - from + 1, ...fresh);
    result[name] = lines.join('\n');
  }
  return result;
}
