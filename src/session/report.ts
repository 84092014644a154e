import type { Fidelity, Proposal, Section, Settings } from '../proposals/model.js';
import { LOG_VERSION } from './entries.js';
import { type Remark, remarksOn } from './remarks.js';
import { type Convert, isRefusal, loadScript, orRefusal, type Script } from './script.js';
import type { Session } from './session.js';
import type { Decision, SessionState } from './state.js';

/** One section, as it stands today. */
export interface SectionReport {
  readonly script: string;
  readonly section: string;
  readonly title: string;
  readonly line: number;
  readonly source: string;
  readonly choice: string;
  readonly label: string;
  readonly fidelity: Fidelity;
  /** Whether the job still raises an error here. */
  readonly leftToAPerson: boolean;
  /** What a person wrote in its place. */
  readonly code?: string;
  readonly alternatives: readonly Proposal[];
  readonly caveats: readonly Remark[];
  readonly note?: string;
}

export type Signature = Pick<Decision, 'by' | 'author' | 'at'>;

export type DecisionReport = SectionReport & Signature;

/** A person's decision on a section that has changed since, or whose script cannot be read. */
export type LapsedDecision = Pick<Decision, 'script' | 'section' | 'title' | 'choice' | 'code'> &
  Signature & { readonly note?: string };

/** What `log` exports, in every format. */
export interface Report {
  readonly version: number;
  readonly settings: Settings & Partial<Signature>;
  readonly scripts: { readonly script: string; readonly job: string | null; readonly problem?: string }[];
  readonly decisions: DecisionReport[];
  /** Sections that no person has decided and no job has been written for, with the recommended choice. */
  readonly undecided: SectionReport[];
  readonly lapsed: LapsedDecision[];
}

/** The log holds the choices. The scripts are converted again for the text and the caveats around them. */
export function buildReport(session: Session, convert: Convert): Report {
  const { state } = session;
  const report: Report = {
    version: LOG_VERSION,
    settings: { ...state.settings, ...(state.settingsEntry && signature(state.settingsEntry)) },
    scripts: [],
    decisions: [],
    undecided: [],
    lapsed: [],
  };
  for (const path of session.scriptPaths()) {
    const key = session.keyOf(path);
    const script = loadScript(session, convert, path);
    const sections = isRefusal(script) ? script : orRefusal(path, () => reportSections(state, script));
    const problem = isRefusal(sections) ? sections.message : undefined;
    report.scripts.push({ script: key, job: state.scripts.get(key) ?? null, problem });

    const standing = new Set<string>();
    for (const section of isRefusal(sections) ? [] : sections) {
      const logged = state.decisionsOf(key).get(section.section) ?? state.decisionsOf('').get(section.section);
      if (logged?.choice === section.choice) {
        report.decisions.push({ ...section, ...signature(logged) });
        standing.add(section.section);
      } else report.undecided.push(section);
    }
    for (const decision of state.decisionsOf(key).values()) {
      const { section, title, choice, code, by } = decision;
      if (by !== 'person' || standing.has(section)) continue;
      const note = state.noteOn(key, section);
      report.lapsed.push({ script: key, section, title, choice, code, note, ...signature(decision) });
    }
  }
  return report;
}

function reportSections(state: SessionState, { key, conversion }: Script): SectionReport[] {
  const { source } = conversion;
  const manual = new Set(conversion.job(state.choicesOf(key)).manual.map(({ id }) => id));
  return conversion.sections.flatMap((section: Section) => {
    const decision = state.decided(key, section);
    const taken = section.proposals.find(({ id }) => id === decision?.choice) ?? section.proposals[0];
    if (!taken) return [];
    return {
      script: key,
      section: section.id,
      title: section.title,
      line: (section.source ?? source).position(section.span.start).line,
      source: (section.source ?? source).slice(section.span),
      choice: taken.id,
      label: taken.label,
      fidelity: taken.fidelity,
      leftToAPerson: manual.has(section.id),
      code: decision?.code,
      alternatives: section.proposals.filter((proposal) => proposal !== taken),
      caveats: remarksOn(source, section),
      note: state.noteOn(key, section.id),
    };
  });
}

function signature({ by, author, at }: Signature): Signature {
  return { by, author, at };
}
