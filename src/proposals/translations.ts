// The translated C# that jobs share: its modules, and a section for each member that has no Python form.
import type { Diagnostic } from '../source/diagnostic.js';
import type { Assemblies } from '../usercode/assemblies.js';
import type { CodeFile, CodeMember, Translator } from '../usercode/model.js';
import { MANUAL } from './alternatives.js';
import type { Choices, Section } from './model.js';
import { sectionId, writtenIn } from './sections.js';

export const textOf = ({ file, span }: CodeMember): string => file.source.slice(span);

export class Translations {
  private readonly ids = new WeakMap<CodeMember, string>();
  private readonly modules = new WeakMap<CodeFile, { edits: string; code: string }>();

  constructor(
    private readonly translator: Translator,
    private readonly assemblies: Assemblies,
  ) {}

  diagnosticsOf(member: CodeMember): readonly Diagnostic[] {
    return this.translator.member(member).diagnostics;
  }

  /** Undefined if it translates whole. */
  sectionFor(member: CodeMember): Section | undefined {
    const diagnostics = this.diagnosticsOf(member).filter(({ severity }) => severity === 'error');
    if (diagnostics.length === 0) return undefined;
    const { name: title, span, file } = member;
    return {
      id: this.idOf(member),
      kind: 'user-code',
      title,
      span,
      source: file.source,
      shared: true,
      diagnostics,
      proposals: [MANUAL],
    };
  }

  codeOf(member: CodeMember, choices: Choices): string {
    return this.written(member, choices) ?? this.translator.member(member).code;
  }

  /** These modules and all that they import, by name. */
  modulesFrom(names: readonly string[], choices: Choices): Map<string, string> {
    const files = new Set(names.flatMap((name) => this.assemblies.fileOf(name) ?? []));
    for (const file of files) for (const other of this.translator.importsOf(file)) files.add(other);
    const edits = files.size > 0 ? JSON.stringify([...choices].filter(([, { code }]) => code)) : '';
    return new Map(
      [...files].map((file) => {
        const known = this.modules.get(file);
        const code =
          known?.edits === edits ? known.code : this.translator.module(file, (member) => this.written(member, choices));
        this.modules.set(file, { edits, code });
        return [file.module, code];
      }),
    );
  }

  private written(member: CodeMember, choices: Choices): string | undefined {
    const choice = choices.get(this.idOf(member));
    return choice && writtenIn(choice);
  }

  private idOf(member: CodeMember): string {
    const id = this.ids.get(member) ?? sectionId(member.name, textOf(member), member.file.module);
    this.ids.set(member, id);
    return id;
  }
}
