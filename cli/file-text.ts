// A file's bytes as text, and edited text as bytes in the same encoding.
import { isUtf8 } from 'node:buffer';
import { decode, encodingOf } from './html-text.ts';

const MARKS: [encoding: string, mark: Buffer][] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];

export class FileText {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  private readonly mark: Buffer;

  /** `legacy` is the encoding to assume if the bytes are not UTF-8. */
  constructor(
    readonly bytes: Buffer,
    isHtml: boolean,
    legacy: string = 'windows-1252',
  ) {
    const marked = MARKS.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark));
    const named = isHtml ? encodingOf(bytes) : 'utf-8';
    const notUtf8 = legacy.startsWith('utf') ? 'windows-1252' : legacy;
    this.encoding = marked?.[0] ?? (named === 'utf-8' && !isUtf8(bytes) ? notUtf8 : named);
    this.mark = marked?.[1] ?? Buffer.alloc(0);
    this.text = decode(bytes, this.encoding);
  }

  /** Nothing if that would change any byte besides those of the edit. */
  withText(text: string): Buffer | undefined {
    if (text === this.text) return this.bytes;
    const encode = this.encoder();
    const [same, edited] = [encode(this.text), encode(text)];
    return edited && same?.equals(this.bytes.subarray(this.mark.length))
      ? Buffer.concat([this.mark, edited])
      : undefined;
  }

  private encoder(): (text: string) => Buffer | undefined {
    if (this.encoding === 'utf-8') return (text) => Buffer.from(text);
    if (this.encoding === 'utf-16le') return (text) => Buffer.from(text, 'utf16le');
    if (this.encoding === 'utf-16be') return (text) => Buffer.from(text, 'utf16le').swap16();

    // Node cannot write a legacy code page. But an edit adds only ASCII, and text that the file had.
    const spellings = new Map<string, number[]>();
    const decoder = new TextDecoder(this.encoding);
    let pending: number[] = [];
    for (const byte of this.bytes) {
      pending.push(byte);
      const character = decoder.decode(Uint8Array.of(byte), { stream: true });
      if (!character) continue;
      spellings.set(character, pending);
      pending = [];
    }
    return (text) => {
      const parts = [...text].map(
        (character) => spellings.get(character) ?? (character < '\x80' ? character.charCodeAt(0) : -1),
      );
      return parts.includes(-1) ? undefined : Buffer.from(parts.flat());
    };
  }
}
