import { resolve } from 'node:path';
import {
  API,
  type Checker,
  ElementFlags,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';

// tsc would write a file for every module that the entry touches, and leave a scene's type for zod to work out on the
// user's machine. This spells out what the entry's exports lead to, and nothing else.

const isOwn = ({ declarations }: TsSymbol): boolean =>
  declarations.some(({ path }) => !path.includes('/node_modules/'));

const isOfThree = ({ declarations }: TsSymbol): boolean =>
  declarations.some(({ path }) => path.includes('/@types/three/'));

const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

class Printer {
  /** The types that get a declaration of their own. It grows as they are printed. */
  private readonly named = new Map<Type, TsSymbol>();

  constructor(private readonly checker: Checker) {}

  module(exports: readonly TsSymbol[]): string {
    const isValue = ({ flags }: TsSymbol): boolean => (flags & SymbolFlags.Value) !== 0;
    for (const symbol of exports)
      if (!isValue(symbol)) this.named.set(this.checker.getDeclaredTypeOfSymbol(symbol), symbol);
    const parts = exports
      .filter(isValue)
      .map((symbol) => `${this.comment(symbol)}export declare ${this.value(symbol)}`);
    for (const [type, symbol] of this.named) {
      const body = this.spelt(type);
      const declaration =
        symbol.flags & SymbolFlags.Interface ? `interface ${symbol.name} ${body}` : `type ${symbol.name} = ${body};`;
      parts.push(`${this.comment(symbol)}${exports.includes(symbol) ? 'export ' : ''}${declaration}`);
    }
    return `${parts.join('\n\n')}\n\nexport {};\n`;
  }

  private value(symbol: TsSymbol): string {
    if (symbol.flags & SymbolFlags.Class) {
      const [base] = this.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
      const members = this.members([...symbol.getMembers().values()]);
      return `class ${symbol.name} ${base ? `extends ${this.type(base)} ` : ''}${members}`;
    }
    const [signature] = this.checker.getTypeOfSymbol(symbol).getCallSignatures();
    return `function ${symbol.name}(${this.parameters(signature)}): ${this.type(signature.getReturnType())};`;
  }

  private comment(symbol: TsSymbol): string {
    const lines = symbol.getDocumentationComment(this.checker).trim().split('\n');
    if (lines.length === 1) return lines[0] && `/** ${lines[0]} */\n`;
    return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
  }

  private parameters(signature: Signature): string {
    const parameter = (symbol: TsSymbol): string => {
      const optional = this.checker.isOptionalParameter(symbol.valueDeclaration?.resolve() as never);
      const name = symbol.name.startsWith('__') ? 'options' : symbol.name;
      return `\n${name}${optional ? '?' : ''}: ${this.type(this.checker.getTypeOfSymbol(symbol), optional)},`;
    };
    return `${indented(signature.getParameters().map(parameter).join(''))}\n`;
  }

  private members(properties: readonly TsSymbol[], indexed: string[] = []): string {
    const lines = properties.map((symbol) => {
      const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
      const type = this.type(this.checker.getTypeOfSymbol(symbol));
      return `${this.comment(symbol)}${symbol.name}${optional ? '?' : ''}: ${type};`;
    });
    return `{\n${indented([...lines, ...indexed].join('\n'))}\n}`;
  }

  /** By its name, if it has one of ours. An `optional` type goes without its `undefined`. */
  private type(type: Type, optional = false): string {
    const symbol = this.named.get(type) ?? type.getAliasSymbol() ?? type.getSymbol();
    const hasName = symbol && isOwn(symbol) && symbol.flags & (SymbolFlags.Interface | SymbolFlags.TypeAlias);
    if (!hasName) return this.spelt(type, optional);
    this.named.set(type, symbol);
    return symbol.name;
  }

  private spelt(type: Type, optional = false): string {
    const { checker } = this;
    if (type.isUnionType()) {
      const kinds = type.getTypes().filter(({ flags }) => !(optional && flags & TypeFlags.Undefined));
      kinds.sort((a, b) => (a.flags & TypeFlags.Nullable) - (b.flags & TypeFlags.Nullable));
      const texts = kinds.map((kind) => (kinds.length > 1 ? this.operand(kind) : this.type(kind)));
      return texts.join(' | ').replace('false | true', 'boolean');
    }
    if (type.isTupleType()) return this.tuple(type);
    if (type.isTypeReference() && checker.isArrayType(type)) {
      const prefix = type.getSymbol()?.name === 'ReadonlyArray' ? 'readonly ' : '';
      return `${prefix}${this.operand(checker.getTypeArguments(type)[0])}[]`;
    }
    const symbol = type.getSymbol();
    if (symbol && isOfThree(symbol)) return `import("three").${symbol.name}`;
    if (symbol?.name === 'Promise' && type.isTypeReference())
      return `Promise<${this.type(checker.getTypeArguments(type)[0])}>`;
    const isBuiltIn = symbol && !isOwn(symbol) && symbol.flags & SymbolFlags.Interface;
    if (isBuiltIn || !(type.isObjectType() || type.isIntersectionType())) return checker.typeToString(type);
    const [call] = type.getCallSignatures();
    if (call) return `(${this.parameters(call)}) => ${this.type(call.getReturnType())}`;
    const indexed = type
      .getIndexInfos()
      .map((info) => `[key: ${this.type(info.keyType)}]: ${this.type(info.valueType)};`);
    return this.members(type.getProperties(), indexed);
  }

  private tuple(type: TupleTypeReference): string {
    const { elementFlags, readonly } = type.getTarget();
    const items = this.checker.getTypeArguments(type).map((item, i) => {
      const optional = (elementFlags[i] & ElementFlags.Optional) !== 0;
      return `${this.type(item, optional)}${optional ? '?' : ''}`;
    });
    return `${readonly ? 'readonly ' : ''}[${items.join(', ')}]`;
  }

  /** In brackets, where an operator beside it would bind more tightly. */
  private operand(type: Type): string {
    const text = this.type(type);
    const isLoose = (type.isUnionType() && text.includes(' | ')) || /^(\(|readonly )/.test(text);
    return isLoose ? `(${text})` : text;
  }
}

/** The text of one declaration file for a module, which imports nothing but three's types. */
export function declarationsOf(entry: string): string {
  const api = new API();
  try {
    const snapshot = api.createSnapshot({ openProjects: [resolve('tsconfig.core.json')] });
    const [{ checker }] = snapshot.getProjects();
    const exports = checker.getExportsOfModule(checker.getSymbolOfSourceFile(resolve(entry)) as TsSymbol);
    return new Printer(checker).module(exports.map((alias) => checker.getAliasedSymbol(alias)));
  } finally {
    api.close();
  }
}
