import type { Section, Settings } from '../proposals/model.js';
import { type Convert, isRefusal, loadScript, type Refusal, type Script } from '../session/script.js';
import type { Session } from '../session/session.js';
import { type Progress, progressOf, sumOf, type Tally } from './progress.js';

/** Indexes of a script, and of a section in it. */
export interface Place {
  readonly script: number;
  readonly section: number;
}

export interface Item {
  readonly place: Place;
  readonly script: Script;
  readonly section: Section;
}

export const START: Place = { script: 0, section: 0 };

/**
 * Thrown at a move that needs a script which is not converted yet. The wizard converts it and tries the move again,
 * reading keys in between, so no move has to know how far the conversion of a large project has come.
 */
export class NotConverted extends Error {
  constructor(readonly index: number) {
    super(`Script ${index + 1} is not converted yet.`);
  }
}

/** The project's scripts, each converted when it is first needed. */
export class Scripts {
  /** As the user gave them. */
  readonly paths: readonly string[];
  /** As the log names them. */
  readonly keys: readonly string[];
  private converted = new Map<number, Script | Refusal>();
  private settings: Settings;

  constructor(
    private readonly session: Session,
    private readonly inputs: readonly (string | Refusal)[],
    private readonly compile: Convert,
  ) {
    this.paths = inputs.map((input) => (isRefusal(input) ? input.path : input));
    this.keys = this.paths.map((path) => session.keyOf(path));
    this.settings = session.settings;
  }

  get length(): number {
    return this.inputs.length;
  }

  /** How many are still to be converted. */
  get pending(): number {
    return this.length - this.converted.size;
  }

  /** Forgets the conversions if the settings have changed since. */
  refresh(): void {
    if (this.settings !== this.session.settings) this.converted = new Map();
    this.settings = this.session.settings;
  }

  /** Converts the script at `index`, by default the first that is pending. */
  convert(index = this.inputs.findIndex((_, at) => !this.converted.has(at))): Script | Refusal {
    const input = this.inputs[index] as string | Refusal;
    const script = this.peek(index) ?? (isRefusal(input) ? input : loadScript(this.session, this.compile, input));
    this.converted.set(index, script);
    return script;
  }

  peek(index: number): Script | Refusal | undefined {
    return this.converted.get(index);
  }

  need(index: number): Script | Refusal {
    const script = this.peek(index);
    if (!script) throw new NotConverted(index);
    return script;
  }

  needAll(): void {
    if (this.pending > 0) this.paths.forEach((_, index) => this.need(index));
  }

  itemsOf(index: number): Item[] {
    const script = this.need(index);
    if (isRefusal(script)) return [];
    return script.conversion.sections.map((section, at) => ({
      place: { script: index, section: at },
      script,
      section,
    }));
  }

  itemAt(place: Place): Item | undefined {
    const script = this.need(place.script);
    if (isRefusal(script)) return undefined;
    const section = script.conversion.sections[place.section];
    return section && { place, script, section };
  }

  /** The first item from `from` on that passes `test`, which is given what the item's script still needs. */
  find(from: Place, test: (section: number, progress: Progress) => boolean, step: 1 | -1 = 1): Item | undefined {
    for (let script = from.script; script >= 0 && script < this.length; script += step) {
      this.need(script);
      const progress = this.progress(script);
      if (!progress) continue;
      const first = script === from.script ? from.section : step > 0 ? 0 : progress.total - 1;
      for (let section = first; section >= 0 && section < progress.total; section += step) {
        if (test(section, progress)) return this.itemAt({ script, section });
      }
    }
    return undefined;
  }

  /** Undefined for a script that is pending or refused. */
  progress(index: number): Progress | undefined {
    const script = this.peek(index);
    return script && !isRefusal(script) ? progressOf(this.session.state, script) : undefined;
  }

  /** Of the scripts converted so far. */
  tally(): Tally {
    return sumOf([...this.converted.keys()].flatMap((index) => this.progress(index) ?? []));
  }
}
