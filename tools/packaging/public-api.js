/** Reads the declarations that a user of some packages can reach from their entries' `.d.ts` files. */
import ts from "typescript";

const OPTIONS = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts", "lib.dom.d.ts"], types: [], strict: true };

/** For each library `{ entries: [{ specifier, types }] }`: titled blocks of code, and the exports that lack TSDoc. */
export function describeApis(libraries) {
  const files = libraries.flatMap(({ entries }) => entries.map(({ types }) => types));
  const program = ts.createProgram(files, OPTIONS);
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  function exportsOf({ types }) {
    const file = program.getSourceFile(types);
    if (!file) throw new Error(`${types} is missing. Run: npm run build`);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    return exported.sort(byName).map((alias) => ({ name: alias.name, symbol: resolved(alias), alias }));
  }

  /** The top-level declarations, other than the language's own, that a symbol's declarations mention. */
  function mentionedBy(symbol) {
    const found = [];
    const visit = (node) => {
      const mentioned = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (mentioned) found.push(resolved(mentioned));
      ts.forEachChild(node, visit);
    };
    statementsOf(symbol).forEach(visit);
    const isOurs = (statement) => !program.isSourceFileDefaultLibrary(statement.getSourceFile());
    return found.filter((other) => statementsOf(other).some(isOurs));
  }

  const homes = new Map();
  for (const library of libraries) {
    for (const entry of library.entries) {
      const isOwn = (symbol) =>
        ts.sys.resolvePath(symbol.declarations[0].getSourceFile().fileName).startsWith(library.folder);
      for (const { symbol } of exportsOf(entry)) if (isOwn(symbol)) homes.set(symbol, { library, ...entry });
    }
  }

  return libraries.map((library) => {
    const isForeign = (symbol) => homes.has(symbol) && homes.get(symbol).library !== library;
    const from = (symbol) => `{ ${symbol.name} } from "${homes.get(symbol).specifier}";`;
    const describe = ({ name, symbol, alias }) => {
      const onlyType =
        symbol.flags & ts.SymbolFlags.Value && alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      const notes = `${onlyType ? "// Only its type is exported.\n" : ""}${name === symbol.name ? "" : `// As ${name}.\n`}`;
      return notes + (isForeign(symbol) ? `export ${from(symbol)}` : print(symbol, "export "));
    };
    const exported = library.entries.flatMap(exportsOf);
    const seen = new Set(exported.map(({ symbol }) => symbol));
    const exportCount = seen.size;
    for (const symbol of seen) if (!isForeign(symbol)) mentionedBy(symbol).forEach((other) => seen.add(other));
    const reached = [...seen].slice(exportCount).sort(byName);
    const imports = reached.filter(isForeign).map((symbol) => `import ${from(symbol)}`);
    const unexported = reached.filter((symbol) => !isForeign(symbol)).map((symbol) => print(symbol, ""));
    const blocks = [
      ...library.entries.map((entry) => ({
        title: entry.specifier,
        code: exportsOf(entry).map(describe).join("\n\n"),
      })),
      { title: "Reached through the exports", code: [imports.join("\n"), ...unexported].join("\n\n").trim() },
    ];
    const lacksDoc = ({ symbol }) => !isForeign(symbol) && symbol.getDocumentationComment(checker).length === 0;
    return {
      library,
      blocks: blocks.filter(({ code }) => code !== ""),
      undocumented: exported.filter(lacksDoc).map(({ name }) => name),
    };
  });
}

function byName(a, b) {
  return a.name.localeCompare(b.name, "en");
}

function statementsOf(symbol) {
  return (symbol.declarations ?? [])
    .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
    .filter(({ parent }) => parent !== undefined && ts.isSourceFile(parent));
}

/** Without comments and private members, which may change freely. */
function print(symbol, prefix) {
  const printer = ts.createPrinter({ removeComments: true });
  const text = (statement) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
  return statementsOf(symbol)
    .map((statement) => prefix + text(statement).replace(/^(export )?(declare )?/, ""))
    .join("\n")
    .replace(/^ *private (?!constructor).*\n/gm, "");
}
