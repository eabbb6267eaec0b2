/** Writes the TypeScript through which compiled kernels are called, and their records are read and written. */
import ts from "typescript";

const isNumber = (type) => type === "int" || type === "number";

/** A method that calls the compiled kernel with the address of each array and record. */
function method({ name, parameters, type }) {
  const described = parameters.map((parameter) => [parameter.name.getText(), parameter.type.getText()]);
  const declared = described.map(
    ([own, kind]) => `${own}: ${isNumber(kind) ? "number" : kind === "boolean" ? kind : "Addressed"}`,
  );
  const passed = described.map(([own, kind]) =>
    isNumber(kind) ? own : kind === "boolean" ? `${own} ? 1 : 0` : `${own}.byteOffset`,
  );
  const call = `this.compiled.${name.getText()}(${passed.join(", ")})`;
  const result = type.getText().replace("int", "number");
  const statement = { void: call, boolean: `return ${call} !== 0`, number: `return ${call}` }[result];
  return `  ${name.getText()}(${declared.join(", ")}): ${result} { ${statement}; }`;
}

/**
 * Numbers live in the memory. An array or record is kept as an object, and its address is copied there. A readonly field is
 * copied once, and needs no accessors.
 */
function field(member, offset) {
  const [name, type] = [member.name.getText(), member.type.getText()];
  const cell = (owner, address) =>
    type === "number"
      ? `${owner}$reals[(${address} >> 3) + ${offset / 8}]`
      : `${owner}$integers[(${address} >> 2) + ${offset / 4}]`;
  const [kept, stored] = isNumber(type) ? ["number", ""] : ["Addressed", ".byteOffset"];
  const copy = `this.${name} = fields.${name}`;
  if (member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword)) {
    return { copy: `${cell("", "byteOffset")} = (${copy})${stored};`, lines: [`declare readonly ${name}: ${kept};`] };
  }
  const own = cell("this.", "this.byteOffset");
  const lines = isNumber(type)
    ? [`get ${name}(): number { return ${own}; }`, `set ${name}(to: number) { ${own} = to; }`]
    : [
        `declare private $${name}: Addressed;`,
        `get ${name}(): Addressed { return this.$${name}; }`,
        `set ${name}(to: Addressed) { ${own} = (this.$${name} = to).byteOffset; }`,
      ];
  return { copy: `${copy};`, lines };
}

/** Fields lie in their order, each aligned to its size, as AssemblyScript lays them out. */
function recordClass({ name, members }) {
  let bytes = 0;
  const fields = members.map((member) => {
    const size = member.type.getText() === "number" ? 8 : 4;
    bytes = Math.ceil(bytes / size) * size + size;
    return field(member, bytes - size);
  });
  const text = [
    `class ${name.getText()} {`,
    "  constructor(readonly $integers: Int32Array, readonly $reals: Float64Array,",
    `    readonly byteOffset: number, fields: ${name.getText()}) { ${fields.map(({ copy }) => copy).join(" ")} }`,
    ...fields.flatMap(({ lines }) => lines.map((line) => `  ${line}`)),
    "}",
  ];
  return { lines: text, entry: `  ${name.getText()}: { bytes: ${bytes}, Class: ${name.getText()} },` };
}

export function bindings(source, entries) {
  const { statements } = ts.createSourceFile("kernels.ts", source, ts.ScriptTarget.Latest, true);
  const called = statements.filter(
    (statement) => ts.isFunctionDeclaration(statement) && entries.includes(statement.name.text),
  );
  const records = statements.filter(ts.isInterfaceDeclaration).map(recordClass);
  return [
    "interface Addressed { readonly byteOffset: number }",
    "export type KernelExports = Readonly<Record<string, (...numbers: number[]) => number>>;",
    "export class CompiledKernels {",
    "  constructor(private readonly compiled: KernelExports) {}",
    ...called.map(method),
    "}",
    ...records.flatMap(({ lines }) => lines),
    "type RecordClass = new (integers: Int32Array, reals: Float64Array, address: number, fields: never) => unknown;",
    "export const RECORDS: Readonly<Record<string, { readonly bytes: number; readonly Class: RecordClass }>> = {",
    ...records.map(({ entry }) => entry),
    "};",
  ].join("\n");
}
