// What is taken out of a file that may be passed on.
import { SecretMask } from '../secrets/mask.ts';

const CREDENTIALS = /(?<=:\/\/)[^\s/?#]+@/g;
// A fragment is covered too, because sign-in flows put tokens there.
const PARAMETER_VALUE = /(?<=[?&#][\w.%[\]-]{1,100}=)(?:(?!\$\{)[^\s&#"'`<>\\])+/g;
const QUOTED = /'.*?'|".*?"|`[^`]*`|\/\/.*/g;

/** Removes passwords and all parameter values from every URL in a text, since any of them may be private. */
export function withoutSecrets(text: string): string {
  return text.replace(CREDENTIALS, '').replace(PARAMETER_VALUE, '');
}

export interface SharingOptions {
  /** Leave every text as it is. */
  keepSecrets?: boolean;
  /** Those that the host knows of, from files and requests that the content does not hold. */
  secrets?: readonly string[];
}

export function toShareableJson(content: unknown, { keepSecrets, secrets }: SharingOptions = {}): string {
  if (keepSecrets) return JSON.stringify(content);
  // In a snippet, only a string holds an address: `a&&b==c` is code.
  const withoutValues = (text: string, isCode: boolean): string =>
    isCode ? text.replace(QUOTED, withoutSecrets) : withoutSecrets(text);
  return JSON.stringify(new SecretMask(secrets).learn(content).data(content, withoutValues));
}
