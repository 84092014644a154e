import type { Proposal, Section } from '../../proposals/model.js';
import { CHANGE_WORDS, changesIn } from '../changes.js';
import { LOG_VERSION } from '../entries.js';
import { Publisher } from '../publisher.js';
import { obstacleIn, remarksOn } from '../remarks.js';
import {
  type Convert,
  isRefusal,
  languageOf,
  lineOf,
  loadScript,
  orRefusal,
  readableCode,
  type Script,
  sourceOf,
} from '../script.js';
import type { Session } from '../session.js';
import { SHARED } from '../state.js';
import type { AnySection, LapsedDecision, OpenItem, Report, ScriptReport, Signature, Standing } from './model.js';

const CODE_WIDTH = 88;
const GRAVEST_FIRST: readonly OpenItem['kind'][] = ['no-job', 'left', 'changed', 'edited', 'differs'];

/** The log holds the choices. The scripts are converted again for the text and the caveats around them. */
export function buildReport(session: Session, convert: Convert): Report {
  const builder = new ReportBuilder(session);
  for (const path of session.scriptPaths()) {
    const script = loadScript(session, convert, path);
    const added = isRefusal(script) ? script : orRefusal(path, () => builder.addSections(script));
    builder.addScript(session.keyOf(path), added && added.message);
  }
  return builder.finish();
}

class ReportBuilder {
  private readonly scripts: ScriptReport[] = [];
  private readonly sections: AnySection[] = [];
  private readonly shared = new Map<string, AnySection>();
  private readonly open = new Map<string, OpenItem>();
  /** The people's decisions that still apply. */
  private readonly standing = new Set<Signature>();

  constructor(private readonly session: Session) {}

  addScript(script: string, problem: string | undefined): void {
    const job = this.session.state.scripts.get(script);
    const edited = job !== undefined && new Publisher(this.session).isEdited(job);
    this.scripts.push({ script, job: job ?? null, problem, edited: edited || undefined });
    if (problem) this.raise('no-job', `${script}. ${problem}`);
    if (edited) this.raise('edited', `${job} holds changes that this log does not show.`);
  }

  addSections(script: Script): undefined {
    const { key, conversion } = script;
    const { state } = this.session;
    const choices = state.choicesOf(key);
    const left = new Set(conversion.job(choices).manual.map(({ id }) => id));
    const changes = new Map(changesIn(state, script).map((change) => [change.section, change]));
    for (const section of conversion.sections) {
      const first = section.shared ? this.shared.get(section.id) : undefined;
      first?.alsoIn?.push(key);
      const decision = state.decided(key, section);
      const taken = section.proposals.find(({ id }) => id === decision?.choice) ?? section.proposals[0];
      if (first || !taken) continue;
      if (decision) this.standing.add(decision);
      const code = readableCode(script, section, taken.id, choices, CODE_WIDTH);
      const reported = this.describe(script, section, taken, code, left.has(section.id));
      this.sections.push(reported);
      if (section.shared) this.shared.set(section.id, reported);

      const change = changes.get(section);
      if (change?.earlier)
        this.raise('changed', `It ${CHANGE_WORDS[change.kind]} after a person decided it.`, reported);
      if (reported.status === 'left') this.raise('left', obstacleIn(conversion.source, section).message, reported);
      if (reported.status === 'differs')
        for (const caveat of warningsOf(reported)) this.raise('differs', caveat, reported);
    }
  }

  finish(): Report {
    const { scripts, sections } = this;
    const { settings, settingsEntry } = this.session.state;
    const howMany = (test: (section: AnySection) => boolean): number => sections.filter(test).length;
    return {
      version: LOG_VERSION,
      summary: {
        scripts: scripts.length,
        sections: sections.length,
        byPerson: howMany(({ by }) => by === 'person'),
        byDefault: howMany(({ by }) => by === 'default'),
        undecided: howMany(({ by }) => by === undefined),
        left: howMany(({ status }) => status === 'left'),
        differs: howMany(({ status }) => status === 'differs'),
      },
      open: GRAVEST_FIRST.flatMap((kind) => [...this.open.values()].filter((item) => item.kind === kind)),
      settings: { ...settings, ...(settingsEntry && signature(settingsEntry)) },
      scripts,
      decisions: sections.filter((section): section is AnySection & Signature => section.by !== undefined),
      undecided: sections.filter(({ by }) => by === undefined),
      lapsed: this.lapsed(),
    };
  }

  private describe(script: Script, section: Section, taken: Proposal, code: string, isLeft: boolean): AnySection {
    const { session } = this;
    const source = sourceOf(script, section);
    const logged = session.state.logged(script.key, section);
    const file = section.source && session.keyOf(section.source.path);
    const status = standingOf(section, taken, isLeft);
    return {
      number: this.sections.length + 1,
      script: script.key,
      section: section.id,
      title: section.title,
      file,
      line: lineOf(script, section),
      alsoIn: section.shared ? [] : undefined,
      language: languageOf(source),
      source: source.slice(section.span),
      choice: taken.id,
      label: taken.label,
      fidelity: taken.fidelity,
      status,
      code,
      alternatives: section.proposals.filter((proposal) => proposal !== taken),
      caveats: remarksOn(script.conversion.source, section).map((remark) => ({ ...remark, file })),
      note: session.state.noteOn(script.key, section.id),
      ...(logged?.choice === taken.id && signature(logged)),
    };
  }

  private raise(kind: OpenItem['kind'], message: string, where?: AnySection): void {
    const item = this.open.get(kind + message) ?? { kind, message, places: [] };
    this.open.set(kind + message, item);
    if (!where) return;
    const { number, script, section, title, file, line } = where;
    item.places.push({ number, script, section, title, file, line });
  }

  private lapsed(): LapsedDecision[] {
    const { state } = this.session;
    return [...state.scripts.keys(), SHARED]
      .flatMap((owner) => [...state.decisionsOf(owner).values()])
      .filter((decision) => decision.by === 'person' && !this.standing.has(decision))
      .map((decision) => {
        const { script, section, title, choice, code } = decision;
        return { script, section, title, choice, code, note: state.noteOn(script, section), ...signature(decision) };
      });
  }
}

function standingOf({ diagnostics }: Section, { fidelity }: Proposal, isLeft: boolean): Standing {
  if (isLeft) return 'left';
  if (fidelity === 'manual') return 'written';
  return fidelity === 'differs' || diagnostics.some(({ severity }) => severity !== 'info') ? 'differs' : 'exact';
}

function warningsOf({ caveats, label }: AnySection): Set<string> {
  const warnings = caveats.filter(({ severity }) => severity !== 'info').map(({ message }) => message);
  return new Set(warnings.length > 0 ? warnings : [`${label} was taken.`]);
}

function signature({ by, author, at, bulk }: Signature): Signature {
  return { by, author, at, bulk };
}
