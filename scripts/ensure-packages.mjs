// Installs the npm packages if they are missing or older than the lock file. It may use nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from './paths.mjs';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Building needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const stamp = fromRoot('node_modules', '.installed-lock');
const wanted = createHash('sha256')
  .update(readFileSync(fromRoot('package-lock.json')))
  .digest('hex');
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.error('Installing packages...');
  // Without scripts, because our own `prepare` may be what is running this.
  const { status } = spawnSync(
    'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error',
    {
      cwd: fromRoot(),
      // `npm pack --dry-run` hands its flags down.
      env: { ...process.env, npm_config_dry_run: 'false', npm_config_json: 'false' },
      stdio: ['ignore', process.stderr, process.stderr],
      shell: true,
    },
  );
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}
