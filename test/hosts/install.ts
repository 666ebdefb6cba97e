// Packs the package, and installs it into a copy of project/ outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function install({ provide }) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'tvd-hosts-')));
  execFileSync('npm', ['pack', '--pack-destination', project], { stdio: 'pipe' });
  const tarball = join(project, readdirSync(project)[0]);
  cpSync('test/hosts/project', project, { recursive: true });
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', tarball], { cwd: project, stdio: 'pipe' });
  provide('project', project);
  provide('tarball', tarball);
  return () => rmSync(project, { recursive: true, force: true });
}
