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

/** Numbers live in the memory. An array or record is kept as an object, and its address is copied there. */
function accessors(name, type, offset) {
  const cell =
    type === "number"
      ? `this.$reals[(this.byteOffset >> 3) + ${offset / 8}]`
      : `this.$integers[(this.byteOffset >> 2) + ${offset / 4}]`;
  if (isNumber(type)) return [`get ${name}(): number { return ${cell}; }`, `set ${name}(to: number) { ${cell} = to; }`];
  return [
    `declare private $${name}: Addressed;`,
    `get ${name}(): Addressed { return this.$${name}; }`,
    `set ${name}(to: Addressed) { ${cell} = (this.$${name} = to).byteOffset; }`,
  ];
}

/** Fields lie in their order, each aligned to its size, as AssemblyScript lays them out. */
function recordClass({ name, members }) {
  let bytes = 0;
  const lines = members.flatMap((member) => {
    const size = member.type.getText() === "number" ? 8 : 4;
    bytes = Math.ceil(bytes / size) * size + size;
    return accessors(member.name.getText(), member.type.getText(), bytes - size);
  });
  const copies = members.map((member) => `this.${member.name.getText()} = fields.${member.name.getText()};`);
  const text = [
    `class ${name.getText()} {`,
    "  constructor(private readonly $integers: Int32Array, private readonly $reals: Float64Array,",
    `    readonly byteOffset: number, fields: ${name.getText()}) { ${copies.join(" ")} }`,
    ...lines.map((line) => `  ${line}`),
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
