// Asks a frame what its canvas shows.

const LONGEST_WAIT = 3000;
const LONGEST_ADDRESS = 2_000_000;
/** Any other address would let a page make the panel send a request. */
const PNG = /^data:image\/png;base64,[\w+/=]+$/;

export class Pictures {
  private readonly waiting = new Map<string, (picture: string | undefined) => void>();

  constructor(private readonly ask: (document: string) => void) {}

  take(document: string): Promise<string | undefined> {
    return new Promise((resolve) => {
      this.waiting.set(document, resolve);
      setTimeout(() => resolve(undefined), LONGEST_WAIT);
      this.ask(document);
    });
  }

  receive(document: string, picture: unknown): void {
    const isPng = typeof picture === 'string' && picture.length <= LONGEST_ADDRESS && PNG.test(picture);
    this.waiting.get(document)?.(isPng ? picture : undefined);
    this.waiting.delete(document);
  }
}
