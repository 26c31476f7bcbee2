// Where a script says that its source map is.

/** A longer map is not parsed. It is what a frame's relay reads at most, so one of this length has been cut short. */
export const LONGEST_MAP = 20_000_000;
const COMMENT = /^\/[/*][#@] ?sourceMappingURL=([^\s'"`*]+)\s*(?:\*\/)?\s*(?:\/\/.*\s*)*$/;

/** A `data:` address for an inline map. Only a comment at the end counts, since a bundled library may mention one. */
export function mapAddressIn(code: string, scriptUrl: string): string | undefined {
  const start = code.lastIndexOf('/', code.lastIndexOf('sourceMappingURL=')) - 1;
  const commentStart = code[start] === '/' ? start : start + 1;
  const address = start < -1 ? undefined : COMMENT.exec(code.slice(commentStart))?.[1];
  if (!address || address.startsWith('data:')) return address;
  const url = URL.canParse(address, scriptUrl) ? new URL(address, scriptUrl) : undefined;
  // The page is untrusted, and must not have the inspector call on some other site.
  return url?.origin === new URL(scriptUrl).origin ? url.href : undefined;
}

export function inlineMapText(address: string): string {
  const comma = address.indexOf(',');
  const data = address.slice(comma + 1);
  if (!address.slice(0, comma).endsWith(';base64')) return decodeURIComponent(data);
  const binary = atob(data);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new TextDecoder().decode(bytes);
}
