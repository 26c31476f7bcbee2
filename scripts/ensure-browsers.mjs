// The tests need both browsers. As root on Debian the missing ones are installed; elsewhere the user is told how.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { browserPath, BROWSERS } from './browsers.mjs';

function missingBrowsers() {
  return Object.keys(BROWSERS).flatMap((name) => {
    try {
      browserPath(name);
      return [];
    } catch (error) {
      return [{ name, message: error.message }];
    }
  });
}

const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
const packages = missingBrowsers().map(({ name }) => BROWSERS[name].debianPackage);
if (packages.length && isDebian && process.getuid() === 0) {
  console.log(`Installing ${packages.join(' and ')}...`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  spawnSync('apt-get', ['update', '-qq'], options);
  // One by one, so that a package which this release lacks does not hold the others back.
  for (const name of packages) spawnSync('apt-get', ['install', '-y', '-qq', name], options);
}

for (const { name, message } of missingBrowsers()) {
  console.error(message);
  if (!BROWSERS[name].optional) process.exitCode = 1;
}
