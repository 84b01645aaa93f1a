import { spawnSync } from 'node:child_process';
import { available } from './tools.js';

const CANDIDATES = [process.env.CHROMIUM, 'chromium', 'chromium-browser', 'google-chrome'];

/** The path of Chromium, if there is one. With DESIGNANT_REQUIRE_TOOLS set, there must be. */
export function findChromium() {
  for (const name of CANDIDATES.filter(Boolean)) {
    const { status, stdout } = spawnSync('which', [name], { encoding: 'utf8' });
    if (status === 0) return stdout.trim();
  }
  available('chromium', false);
  return undefined;
}

export async function launchChromium(executablePath: string) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
