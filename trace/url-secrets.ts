const CREDENTIALS = /(?<=:\/\/)[^\s/@]+@/g;
// A fragment is covered too, because sign-in flows put tokens there.
const PARAMETER_VALUE = /(?<=[?&#][\w.%[\]-]{1,100}=)[^\s&#"'<>]+/g;
const QUOTED = /'.*?'|".*?"|`[^`]*`|\/\/.*/g;

/** Removes passwords and parameter values from every URL in a text: API keys live there. */
export function withoutSecrets(text: string): string {
  return text.replace(CREDENTIALS, '').replace(PARAMETER_VALUE, '');
}

export interface SharingOptions {
  /** Leave URLs as they are. */
  keepSecrets?: boolean;
}

/** For a file that may be passed on. */
export function toShareableJson(content: unknown, { keepSecrets }: SharingOptions = {}): string {
  return JSON.stringify(content, (key, value: unknown) => {
    if (typeof value !== 'string' || keepSecrets) return value;
    // In a snippet, only a string holds an address: `a&&b==c` is code.
    return key === 'code' ? value.replace(QUOTED, withoutSecrets) : withoutSecrets(value);
  });
}
