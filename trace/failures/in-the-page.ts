// Errors that come of how the page or a script reached the browser, or of text that is no program.
import { lineIn } from '../files/page-files.ts';
import type { Explanation } from './explanation.ts';
import type { Scene } from './scene.ts';

const SECURE_ONLY =
  /getUserMedia|mediaDevices|enumerateDevices|audioWorklet|addModule|MIDI|requestPort|requestDevice|requestAdapter|randomUUID|WebGPU|secure (context|origin)/i;
const MODULE_SYNTAX =
  /import statement outside|import declarations may only|Unexpected token 'export'|export declarations may only|import\.meta/;
const SERVE_IT =
  'Run it from a local server, such as the Live Server of your editor, and open it at http://localhost.';

export const FILE_PAGE: Explanation = {
  why: 'The page was opened as a file, and browsers let such a page load no data, images or modules by code.',
  fix: SERVE_IT,
};

export function insecureOrigin({ document, thrown }: Scene): Explanation | undefined {
  if (!document.insecure || !SECURE_ONLY.test(thrown.reason)) return undefined;
  return {
    why: 'The page is on plain http, and browsers keep the camera, the microphone and other such features from an insecure page.',
    fix: 'Open it over https, or at http://localhost.',
  };
}

export function unreadableScript(scene: Scene): Explanation | undefined {
  const {
    document,
    thrown: { reason },
    loading: file,
    files,
    site,
  } = scene;
  const isSyntax = reason.startsWith('SyntaxError');
  const isPublished = file?.role === 'p5' || file?.role === 'library';
  if (!file || !(isSyntax || (file.role === 'p5' && !scene.runtime))) return undefined;

  if (
    /token '<'|got '<'/.test(reason) &&
    (file.script?.contentType?.includes('html') || (site?.source.line ?? 1) <= 2)
  ) {
    return {
      why: `The server sent a web page in place of ${file.name}, as many do for a wrong path.`,
      fix: 'Check the address in its script tag: its spelling, capital letters and folder.',
    };
  }
  if (MODULE_SYNTAX.test(reason)) {
    return {
      why: `${file.name} is written as a module, and its tag does not say so.`,
      fix: isPublished
        ? 'Use the build of it that is meant for a script tag.'
        : 'Give its tag type="module". p5 cannot see the functions of a module, so also write window.setup = setup, and the same for draw and the others.',
    };
  }
  const twice = /Identifier '(.+)' has already|redeclaration of \w+ (\S+)/
    .exec(reason)
    ?.slice(1)
    .find(Boolean);
  if (twice) {
    const places = files.flatMap((other) =>
      (other.facts?.declarations ?? []).flatMap(({ name, scope, line }) =>
        name === twice && scope === 'global' ? lineIn(other, line) : [],
      ),
    );
    const tags = scene.model.spans.filter(
      ({ kind, detail }) => kind === 'script' && detail && detail === file.script?.detail,
    );
    if (tags.length > 1) {
      return { why: `The page has two tags for ${file.name}.`, fix: 'Remove one of them.' };
    }
    return {
      why:
        places.length > 1
          ? `${twice} is declared at ${places.join(' and at ')}, and all scripts share their top-level names.`
          : undefined,
      fix: `Declare ${twice} once, or rename one of them.`,
    };
  }
  const encoding = document.encoding ?? 'UTF-8';
  if (encoding !== 'UTF-8' && (isPublished || /Invalid|illegal|invalid/.test(reason))) {
    return {
      why: `Neither the page nor the server names UTF-8 as the character encoding, so the browser reads ${file.name} as ${encoding}, which garbles some of its characters.`,
      fix: 'Put <meta charset="utf-8"> at the top of the page\'s head.',
      proposals: [{ kind: 'name-encoding' }],
    };
  }
  if (!isSyntax || /JSON/.test(reason)) return undefined;
  if (isPublished) {
    return { why: `${file.name} is damaged or cut short.`, fix: 'Download it again.', involves: [file] };
  }
  return {
    why: 'None of that file has run.',
    fix: /\bawait\b/.test(reason)
      ? 'Write async before the function that has the await.'
      : 'Look at that line and the ones above it for a missing bracket, quote or comma.',
  };
}
