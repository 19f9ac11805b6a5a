import ts from 'typescript';

export interface Description {
  /** One for each member or literal, so that a diff shows just what changed. */
  lines: string[];
  /** What those lines name. */
  mentions: ts.Symbol[];
}

const printer = ts.createPrinter({ removeComments: true });

const print = (node: ts.Node): string =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');

export function resolved(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function mentionsIn(checker: ts.TypeChecker, root: ts.Node): ts.Symbol[] {
  const found: ts.Symbol[] = [];
  (function visit(node: ts.Node): void {
    const name =
      (ts.isTypeReferenceNode(node) && node.typeName) ||
      (ts.isTypeQueryNode(node) && node.exprName);
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol) found.push(resolved(checker, symbol));
    node.forEachChild(visit);
  })(root);
  return found;
}

/** Of a function, a method or a property, the types as the source spells them. */
function spelledTypes(node: ts.Node): ts.Node[] {
  if (!ts.isFunctionLike(node)) {
    const { type } = node as ts.PropertyDeclaration;
    return type ? [type] : [];
  }
  const parameters = node.parameters.flatMap(spelledTypes);
  return [...(node.typeParameters ?? []), ...parameters, ...(node.type ? [node.type] : [])];
}

/** Without the parameters' names, which no caller depends on. */
function signatureOf(checker: ts.TypeChecker, node: ts.SignatureDeclaration): string {
  const parameters = node.parameters.map((parameter) => {
    const type = parameter.type
      ? print(parameter.type)
      : checker.typeToString(checker.getTypeAtLocation(parameter));
    const isOptional = parameter.questionToken ?? parameter.initializer;
    return isOptional ? `[${type}]` : type;
  });
  const generics = node.typeParameters ? `<${node.typeParameters.map(print).join(', ')}>` : '';
  return `${generics}(${parameters.join(', ')})${node.type ? `: ${print(node.type)}` : ''}`;
}

function describeValue(checker: ts.TypeChecker, symbol: ts.Symbol): Description {
  const nodes = symbol.declarations ?? [];
  const [node] = nodes;
  const spelled = nodes.flatMap(spelledTypes);
  const inferred = (): string =>
    checker.typeToString(checker.getTypeOfSymbol(symbol), node, ts.TypeFormatFlags.NoTruncation);
  const type =
    node && ts.isFunctionLike(node) && !ts.isAccessor(node)
      ? nodes
          .filter(ts.isFunctionLike)
          .map((overload) => signatureOf(checker, overload))
          .join(' or ')
      : `: ${spelled[0] ? print(spelled[0]) : inferred()}`;
  // The compiler's name for `[Symbol.asyncDispose]` ends in a number that varies.
  const name = symbol.name.replace(/^__(@\w+)@\d+$/, '$1').replace('__constructor', 'new');
  return {
    lines: [`${name}${symbol.flags & ts.SymbolFlags.Optional ? '?' : ''}${type}`],
    mentions: spelled.flatMap((part) => mentionsIn(checker, part)),
  };
}

function isPublic({ name, valueDeclaration: node }: ts.Symbol): boolean {
  if (!node) return true;
  const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return !isPrivate && !name.startsWith('#') && !node.getSourceFile().isDeclarationFile;
}

/** With all that it inherits, so that moving an option to a shared interface changes nothing. */
function describeMembers(
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  isValue: boolean,
): Description {
  const create = isValue && symbol.members?.get(ts.InternalSymbolName.Constructor);
  const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic);
  const described = [...(create ? [create] : []), ...members].map((member) =>
    describeValue(checker, member),
  );
  return {
    lines: [
      `${isValue ? 'class' : 'type'} ${symbol.name}`,
      ...described.map(({ lines }) => `  ${lines.join()}`).sort(),
    ],
    mentions: described.flatMap(({ mentions }) => mentions),
  };
}

/** `isValue` is false for a class of which only the type is exported. */
export function describeDeclaration(
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  isValue: boolean,
): Description {
  if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    return describeMembers(checker, symbol, isValue);
  }
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias) return describeValue(checker, symbol);

  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (type.isUnion() && type.types.every((one) => one.isStringLiteral())) {
    const literals = type.types.map(({ value }) => `  | '${value}'`).sort();
    return { lines: [`type ${symbol.name}`, ...literals], mentions: [] };
  }
  const lines = [print(alias).replace(/^export /, '')];
  return { lines, mentions: mentionsIn(checker, alias) };
}
