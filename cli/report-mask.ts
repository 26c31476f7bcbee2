// A report may end up in a public log, so it is printed without its secrets.
import type { Finding } from '../trace/findings/finding.ts';
import { SecretMask, secretsIn } from '../trace/secrets/mask.ts';
import { sentences } from '../trace/words/wording.ts';
import type { PageRecording } from './record-page.ts';
import type { PageRepair } from './repair-page.ts';

const PUT_BACK = 'A secret of yours is shown as ***: put it back, or use --keep-secrets.';

/** For a heading or an error, which may quote a target. */
export function maskedLine(text: string, { keepSecrets }: { keepSecrets?: boolean }): string {
  return keepSecrets ? text : new SecretMask(secretsIn(text, false)).text(text);
}

export class ReportMask {
  private readonly mask: SecretMask | undefined;

  constructor({ logs, console, secrets }: PageRecording, { keepSecrets }: { keepSecrets?: boolean }) {
    this.mask = keepSecrets ? undefined : new SecretMask(secrets).learn([logs, console]);
  }

  data<Data>(data: Data): Data {
    return this.mask ? this.mask.data(data) : data;
  }

  findings(findings: Finding[]): Finding[] {
    return findings.map((finding) => {
      const masked = this.data(finding);
      return masked.snippet === finding.snippet
        ? masked
        : { ...masked, fix: sentences(masked.fix, PUT_BACK) };
    });
  }

  /** With `wholeFiles`, the changed files stay as they are, since a program will save or run them. */
  repair({ originals, changed, secrets = [], ...rest }: PageRepair, wholeFiles: boolean): PageRepair {
    const { mask } = this;
    if (!mask) return { ...rest, changed };
    for (const secret of secrets) mask.add(secret);
    mask.learn(originals?.map(({ text }) => ({ code: text })));
    const shown = changed.map((file) => ({
      ...file,
      before: mask.text(file.before, true),
      text: mask.text(file.text, true),
    }));
    const hasSecrets = shown.some(({ text }, at) => text !== changed[at]?.text);
    const note = wholeFiles
      ? 'The text of the changed files is whole, so it holds the secrets that are masked elsewhere.'
      : 'A secret is shown as *** here, and stays as it is in your file.';
    const masked = mask.data(rest);
    return {
      ...masked,
      changed: wholeFiles ? changed : shown,
      notes: hasSecrets ? [...masked.notes, note] : masked.notes,
    };
  }
}
