import type { Language, Tree } from 'web-tree-sitter';
import type { Span } from '../source/source.js';

/**
 * A node of the concrete syntax tree, copied out of WebAssembly memory. Reading a tree-sitter node crosses into
 * WebAssembly each time, so one pass with a cursor is much faster, and lets the tree be freed at once.
 */
export class Concrete {
  readonly children: Concrete[] = [];
  /** The number of levels below this node. */
  height = 0;

  constructor(
    /** The name of a rule, or the text of a keyword or a punctuation mark. */
    readonly type: string,
    readonly named: boolean,
    /** The field of its parent that it fills. */
    readonly role: string | undefined,
    readonly span: Span,
    private readonly script: string,
  ) {}

  get text(): string {
    return this.script.slice(this.span.start, this.span.end);
  }

  get namedChildren(): Concrete[] {
    return this.children.filter((child) => child.named);
  }

  field(role: string): Concrete {
    return this.optionalField(role) ?? this.lacks(role);
  }

  optionalField(role: string): Concrete | undefined {
    return this.children.find((child) => child.role === role);
  }

  fields(role: string): Concrete[] {
    return this.children.filter((child) => child.role === role);
  }

  child(type: string): Concrete {
    return this.optionalChild(type) ?? this.lacks(type);
  }

  optionalChild(type: string): Concrete | undefined {
    return this.children.find((child) => child.type === type);
  }

  all(type: string): Concrete[] {
    return this.children.filter((child) => child.type === type);
  }

  has(type: string): boolean {
    return this.optionalChild(type) !== undefined;
  }

  private lacks(part: string): never {
    throw new Error(`The grammar gave a ${this.type} without its ${part}.`);
  }
}

export interface ConcreteTree {
  readonly root: Concrete;
  /** In order. They are not among the children of any node. */
  readonly comments: readonly Span[];
}

/** Copies `tree` without recursion, since nothing limits its depth yet. */
export function copyTree(tree: Tree, language: Language, script: string): ConcreteTree {
  const cursor = tree.walk();
  const comments: Span[] = [];
  const current = (): Concrete =>
    new Concrete(
      language.types[cursor.nodeTypeId] ?? 'ERROR',
      cursor.nodeIsNamed,
      language.fields[cursor.currentFieldId] ?? undefined,
      { start: cursor.startIndex, end: cursor.endIndex },
      script,
    );
  try {
    const root = current();
    const open = cursor.gotoFirstChild() ? [root] : [];
    for (let parent = open.at(-1); parent; parent = open.at(-1)) {
      const node = current();
      if (node.type === 'comment') comments.push(node.span);
      else parent.children.push(node);
      if (node.named && cursor.gotoFirstChild()) {
        open.push(node);
        continue;
      }
      while (open.length > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        const finished = open.pop();
        if (finished) finished.height = 1 + finished.children.reduce((most, child) => Math.max(most, child.height), 0);
      }
    }
    return { root, comments };
  } finally {
    cursor.delete();
  }
}
