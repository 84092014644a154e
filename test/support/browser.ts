import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome'].find(
  (name) => spawnSync(name, ['--version']).status === 0,
);

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--disable-gpu',
  '--disable-background-networking',
  '--remote-debugging-pipe',
];

interface Reply {
  readonly id?: number;
  readonly method?: string;
  readonly result?: Record<string, unknown>;
  readonly params?: object;
}

/** A local page in headless Chromium, driven over its DevTools pipe. It closes with the test. */
export class Page {
  /** What Chromium has reported by itself, such as requests, errors and breaches of the page's policy. */
  readonly events: Reply[] = [];
  private readonly waiting: ((result: Record<string, unknown>) => void)[] = [];
  private readonly input: Writable;
  private sessionId: unknown;

  private constructor() {
    const profile = mkdtempSync(join(tmpdir(), 'usql2spark-chromium-'));
    const child = spawn(CHROMIUM ?? '', [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    });
    this.input = child.stdio[3] as Writable;
    let unread = '';
    (child.stdio[4] as Readable).setEncoding('utf8').on('data', (text: string) => {
      const messages = (unread + text).split('\0');
      unread = messages.pop() ?? '';
      for (const reply of messages.map((message) => JSON.parse(message) as Reply)) {
        if (reply.id === undefined) this.events.push(reply);
        else this.waiting[reply.id]?.(reply.result ?? {});
      }
    });
    onTestFinished(async () => {
      this.sessionId = undefined;
      void this.send('Browser.close');
      await once(child, 'exit');
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }, 60_000);
  }

  static async open(path: string): Promise<Page> {
    const page = new Page();
    const { targetId } = await page.send('Target.createTarget', { url: 'about:blank' });
    page.sessionId = (await page.send('Target.attachToTarget', { targetId, flatten: true })).sessionId;
    for (const domain of ['Network', 'Runtime', 'Log']) await page.send(`${domain}.enable`);
    await page.send('Page.navigate', { url: pathToFileURL(path).href });
    const isLoaded = () => page.evaluate('location.protocol + document.readyState');
    await expect.poll(isLoaded, { timeout: 60_000 }).toBe('file:complete');
    return page;
  }

  async evaluate(expression: string): Promise<unknown> {
    const { result } = await this.send('Runtime.evaluate', { expression, returnByValue: true });
    return (result as { value?: unknown } | undefined)?.value;
  }

  send(method: string, params: object = {}): Promise<Record<string, unknown>> {
    return new Promise((settle) => {
      const id = this.waiting.push(settle) - 1;
      this.input.write(`${JSON.stringify({ id, method, params, sessionId: this.sessionId })}\0`);
    });
  }
}
