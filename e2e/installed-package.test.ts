// The npm package, installed outside the checkout as a user would.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith, LOCAL_P5 } from './support/command.ts';
import { drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { html } from './support/site.ts';

const INSTALLING = 400_000;
const { dependencies, devDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
// What `npm test` sets would point npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|command|lifecycle|config_local)|^NODE_ENV$/i.test(name),
  ),
);
const runIn = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** The sources as they stand, in a repository of their own. */
async function sourceCopy() {
  const folder = folderWith({});
  const leftOut = ['.git', '.cache', 'dist', 'node_modules'].map((name) => fromRoot(name));
  cpSync(fromRoot(), folder, { recursive: true, filter: (file) => !leftOut.includes(file) });
  await runIn(folder, 'git', 'init');
  await runIn(folder, 'git', 'add', '.');
  await runIn(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Sources',
  );
  return folder;
}

const WAYS = {
  async 'npm pack'(folder) {
    symlinkSync(fromRoot('node_modules'), path.join(folder, 'node_modules'), 'junction');
    return path.join(folder, (await runIn(folder, 'npm', 'pack', '--silent')).trim());
  },
  'a git URL': (folder) => `git+${pathToFileURL(folder)}`,
};

const TYPED_USE = `import installOrder from 'p5-addon-inspector/order';
import installLoad, { type LoadApi } from 'p5-addon-inspector/load';
installOrder({}).orderAddons('a', 'b');
// @ts-expect-error Names are strings.
installOrder({}).orderAddons(1);
installLoad({});
export const loading: Promise<unknown> = ({} as LoadApi).load('cat.png');`;

test.each(Object.keys(WAYS))(
  'installed from %s, the commands and both addons work',
  async (way) => {
    const project = folderWith({
      'package.json': '{ "private": true, "type": "module" }',
      'index.html': html('p5.js', 'p5.a.js', 'sketch.js'),
      'p5.js': LOCAL_P5,
      'p5.a.js': drawHookAddon('1'),
      'sketch.js': EMPTY_SKETCH,
      'use.ts': TYPED_USE,
    });
    await runIn(
      project,
      'npm',
      'install',
      '--no-audit',
      '--prefer-offline',
      await WAYS[way](await sourceCopy()),
    );

    const isInstalled = (name) => existsSync(path.join(project, 'node_modules', name));
    expect(Object.keys(dependencies).filter((name) => !isInstalled(name))).toEqual([]);
    // That one comes with eslint-scope.
    expect(Object.keys(devDependencies).filter(isInstalled)).toEqual(['@types/estree']);
    const contents = (folder) =>
      readdirSync(path.join(project, 'node_modules/p5-addon-inspector', folder)).sort();
    expect([contents('.'), contents('dist')]).toEqual([
      ['LICENSE', 'README.md', 'dist', 'package.json'],
      ['addons', 'cli', 'playground'],
    ]);

    const report = JSON.parse(
      await runIn(project, 'npx', '--no', 'p5-addon-inspector', 'check', '.', '--json'),
    );
    expect(report.addons.filter(({ core }) => !core)).toMatchObject([{ name: 'p5.a', hooks: ['pre'] }]);

    const view = spawn(
      path.join(project, 'node_modules/.bin/p5-addon-inspector'),
      ['view', '.', '--port', '0'],
      { cwd: project },
    );
    onTestFinished(() => void view.kill());
    const [url] = /http:\S+/.exec(await once(view.stdout, 'data'));
    const { sketches } = await (await fetch(`${url}content.json`)).json();
    expect(await (await fetch(url)).text()).toContain('id="panel"');
    expect(await (await fetch(sketches[0].url)).text()).toContain('p5.a.js');

    const imports =
      "for (const name of ['order', 'load']) console.log(typeof (await import('p5-addon-inspector/' + name)).default)";
    expect(await runIn(project, process.execPath, '--input-type=module', '-e', imports)).toBe(
      'function\nfunction\n',
    );
    expect(
      await runIn(
        project,
        fromRoot('node_modules/.bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'use.ts',
      ),
    ).toBe('');
  },
  INSTALLING,
);
