import { accessSync, constants, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from './user-error.ts';

export const BROWSER_SETTING = 'P5_INSPECTOR_BROWSER';

export interface BrowserKind {
  label: string;
  /** Environment variables that may name it, the first of them ours. */
  settings: string[];
  commands: string[];
  macApps: string[];
  windowsPaths: string[];
  linuxPaths: string[];
  howToInstall: string;
}

export const CHROMIUM: BrowserKind = {
  label: 'Chromium, Chrome or Edge',
  settings: [BROWSER_SETTING, 'CHROME_PATH'],
  commands: [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'chrome',
    'microsoft-edge',
    'microsoft-edge-stable',
    'msedge',
  ],
  macApps: [
    'Chromium.app/Contents/MacOS/Chromium',
    'Google Chrome.app/Contents/MacOS/Google Chrome',
    'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ],
  windowsPaths: [
    'Chromium\\Application\\chrome.exe',
    'Google\\Chrome\\Application\\chrome.exe',
    'Microsoft\\Edge\\Application\\msedge.exe',
  ],
  linuxPaths: [
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    '/opt/microsoft/msedge/msedge',
  ],
  howToInstall: 'Install Chrome from https://www.google.com/chrome/ (on Debian: sudo apt install chromium)',
};

export interface Machine {
  env: NodeJS.ProcessEnv;
  platform: NodeJS.Platform;
}

/** `chosen` comes from the command line, and outranks the settings. */
export function findBrowser(kind: BrowserKind, chosen?: string, machine: Machine = process): string {
  const setting = kind.settings.find((name) => machine.env[name]);
  const named = chosen ?? (setting && machine.env[setting]);
  if (named) {
    const found = [path.resolve(named), ...onPath(named, machine)].find(isProgram);
    if (!found) {
      throw new UserError(`${chosen ? '--browser' : setting} names ${named}, which is not a program.`);
    }
    return found;
  }
  const found = [
    ...kind.commands.flatMap((name) => onPath(name, machine)),
    ...usualPlaces(kind, machine),
  ].find(isProgram);
  if (!found) {
    throw new UserError(
      `No ${kind.label} was found. ${kind.howToInstall}, or set ${kind.settings[0]} to its path.`,
    );
  }
  return found;
}

function onPath(command: string, { env, platform }: Machine): string[] {
  const name = platform === 'win32' && !command.endsWith('.exe') ? `${command}.exe` : command;
  return (env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, name));
}

function usualPlaces(kind: BrowserKind, { env, platform }: Machine): string[] {
  const under = (roots: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => roots.flatMap((root) => (root ? [path.join(root, ...file.split('\\'))] : [])));
  if (platform === 'darwin') {
    return under(['/Applications', path.join(env.HOME ?? os.homedir(), 'Applications')], kind.macApps);
  }
  if (platform === 'win32') {
    return under([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], kind.windowsPaths);
  }
  return kind.linuxPaths;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
