/** Turns the text of *.kernel.ts files into AssemblyScript, in which typed arrays and records are bare addresses. */

/** How each kind of array stores an entry, what reading one gives, and the logarithm of its size. */
const ARRAYS = {
  Float64Array: ["f64", "f64", 3],
  Float32Array: ["f32", "f64", 2],
  Int32Array: ["i32", "i32", 2],
  Int8Array: ["i8", "i32", 0],
  Uint8Array: ["u8", "i32", 0],
};

/** A function without a loop is inlined if it has at most this many lines. */
const LONGEST_INLINED = 10;

function addressClass([name, [stored, read, shift]]) {
  const address = `changetype<usize>(this) + (<usize>k << ${shift})`;
  return `@unmanaged class ${name}At {
    @inline @operator("[]") get(k: i32): ${read} { return <${read}>load<${stored}>(${address}); }
    @inline @operator("[]=") set(k: i32, entry: ${read}): void { store<${stored}>(${address}, <${stored}>entry); }
  }`;
}

/** A field without an initial value would be tested for null at every use. */
function recordClass(_, name, body) {
  const fields = body.replaceAll("readonly ", "").replace(/: ([A-Z]\w*);$/gm, ": $1 = changetype<$1>(0);");
  return `@unmanaged class ${name} {${fields}}`;
}

/** AssemblyScript has no destructuring. */
function separateConstants(_, names, record) {
  const pairs = names.split(",").filter((name) => name.trim());
  const constants = pairs.map((pair) => pair.split(":").map((part) => part.trim()));
  return constants.map(([field, alias = field]) => `const ${alias} = ${record}.${field};`).join(" ");
}

/** `entries` names the functions that the module exports; by default, all that the source does. */
export function toAssemblyScript(source, entries) {
  const declare = (_, exported, text, name) => {
    if (entries ? entries.includes(name) : exported) return `export ${text}`;
    const isSmall = !/\b(for|while) \(/.test(text) && text.split("\n").length <= LONGEST_INLINED;
    return isSmall || !entries ? `@inline ${text}` : text;
  };
  const body = source
    .replace(/^import [^;]*;$/gm, "")
    .replace(/^export const/gm, "const")
    .replace(/^export interface (\w+) \{([^]*?)^\}/gm, recordClass)
    .replace(/^(export )?(function (\w+)[^]*?^\})/gm, declare)
    .replace(/const \{([^}]*)\} =\s+([^;]+);/g, separateConstants)
    .replace(new RegExp(`\\b(${Object.keys(ARRAYS).join("|")})\\b`, "g"), "$&At")
    .replaceAll("Math.clz32(", "clz<i32>(")
    .replaceAll("Number(", "i32(");
  return ["type int = i32;", ...Object.entries(ARRAYS).map(addressClass), body].join("\n");
}
