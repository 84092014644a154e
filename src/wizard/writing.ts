// Writes the wizard's jobs, one script at a time.
import type { PathRule } from '../proposals/model.js';
import { retirementOf } from '../session/events.js';
import { type Outcome, publishScript } from '../session/outcome.js';
import { type PublishedFile, Publisher } from '../session/publisher.js';
import { isRefusal } from '../session/script.js';
import type { Session } from '../session/session.js';
import { type SessionState, SHARED } from '../session/state.js';
import type { Effect } from './model.js';
import type { Scripts } from './scripts.js';

/** Work that gives way to the keys between its steps, and says what it is about to do. */
export type Task = Generator<string, void>;

export class JobWriting {
  /** What was last written. */
  outcomes: readonly Outcome[] = [];
  support: readonly PublishedFile[] = [];
  conflicts: readonly string[] = [];
  /** The session as this sitting found it. */
  private readonly before: SessionState;

  constructor(
    private readonly session: Session,
    private readonly scripts: Scripts,
    private readonly printPathRules: (rules: readonly PathRule[]) => string,
  ) {
    this.before = session.asOpened();
  }

  *publish({ scripts: which, replacesEdited }: Effect & { type: 'publish' }): Task {
    const { session, scripts } = this;
    const publisher = new Publisher(session, session.folder, replacesEdited);
    const candidates = [...scripts.keys.keys()].filter(which === 'all' ? () => true : this.touched());
    const outcomes: Outcome[] = [];
    let support: PublishedFile[] | undefined;
    for (const [done, index] of candidates.entries()) {
      yield `Writing job ${done + 1} of ${candidates.length}`;
      const script = scripts.convert(index);
      const { total = 0, decided = 0, changes = [] } = scripts.progress(index) ?? {};
      if (which === 'touched' && decided < total && !this.hasJob(index)) continue;
      if (!isRefusal(script)) support ??= publisher.publishSupport(this.printPathRules);
      outcomes.push(publishScript(publisher, script));
      const gone = changes.flatMap(({ section, earlier }) => (earlier && !section ? retirementOf(earlier) : []));
      session.record('default', gone);
    }
    [this.outcomes, this.support, this.conflicts] = [outcomes, support ?? [], publisher.conflicts];
  }

  /** Quitting must be quick in a large project, so it leaves out the scripts that nothing has happened to. */
  private touched(): (index: number) => boolean {
    const { before, scripts } = this;
    const now = this.session.state;
    const isSame = (owner: string): boolean => {
      const [old, current] = [before.decisionsOf(owner), now.decisionsOf(owner)];
      return old.size === current.size && [...current].every(([id, decision]) => old.get(id) === decision);
    };
    const touchesAll = JSON.stringify(before.settings) !== JSON.stringify(now.settings) || !isSame(SHARED);
    return (index) => {
      const { total = 0, decided = -1, changes = [] } = scripts.progress(index) ?? {};
      if (!isSame(scripts.keys[index] ?? SHARED)) return true;
      return this.hasJob(index) ? touchesAll || changes.length > 0 : decided === total;
    };
  }

  private hasJob(index: number): boolean {
    const { fileHashes, scripts } = this.session.state;
    return fileHashes.has(scripts.get(this.scripts.keys[index] ?? '') ?? '');
  }
}
