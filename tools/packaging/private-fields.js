// @ts-check
/**
 * A minifier cannot tell that a field is `private`, and must keep its name. So the modules that bundlers get have short
 * names for them. Methods keep theirs, for stack traces, and so do all members of the classes that users see.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

/** @typedef {{ start: number, end: number, text: string }} Edit */

/** @type {(text: string) => ts.ClassDeclaration[]} */
const classesOf = (text) =>
  ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true).statements.filter(ts.isClassDeclaration);

/** @type {(node: ts.Node) => ts.Node[]} */
const descendants = (node) => [node, ...node.getChildren().flatMap(descendants)];

/** @type {(owner: ts.ClassDeclaration) => string[]} */
function privateFieldsOf({ members }) {
  const parameters = members.filter(ts.isConstructorDeclaration).flatMap((own) => [...own.parameters]);
  const { Private, Static } = ts.ModifierFlags;
  return [...members.filter(ts.isPropertyDeclaration), ...parameters]
    .filter((field) => (ts.getCombinedModifierFlags(field) & (Private | Static)) === Private)
    .map(({ name }) => name.getText());
}

/**
 * What the node takes the property `name` from, by access or by destructuring; undefined if it takes no such property.
 * @type {(node: ts.Node, name: string) => ts.Node | undefined}
 */
function holderOf(node, name) {
  if (ts.isPropertyAccessExpression(node)) return node.name.text === name ? node.expression : undefined;
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const { parent } = node.parent;
    const holder = (ts.isVariableDeclaration(parent) && parent.initializer) || parent;
    return (node.propertyName ?? node.name).getText() === name ? holder : undefined;
  }
  // In a destructuring assignment, or as a string that may be a key, it is not followed.
  if (ts.isStringLiteral(node)) return node.text === name ? node : undefined;
  if (!ts.isBinaryExpression(node) || !ts.isObjectLiteralExpression(node.left)) return undefined;
  return descendants(node.left).find((part) => ts.isIdentifier(part) && part.text === name);
}

/**
 * None if the class takes a property of that name from anything but its own `this`, which may be another instance.
 * @type {(owner: ts.ClassDeclaration, nodes: ts.Node[], name: string, short: string) => Edit[]}
 */
function renaming(owner, nodes, name, short) {
  /** @type {(holder: ts.Node | undefined) => boolean} */
  const isOwn = (holder) =>
    holder?.kind === ts.SyntaxKind.ThisKeyword &&
    ts.findAncestor(holder, (above) => ts.isFunctionLike(above) && !ts.isArrowFunction(above))?.parent === owner;
  const uses = nodes.filter((node) => holderOf(node, name));
  if (!uses.every((node) => isOwn(holderOf(node, name)))) return [];
  return uses.map((node) => {
    const use = /** @type {ts.PropertyAccessExpression | ts.BindingElement} */ (node);
    const isShorthand = ts.isBindingElement(use) && !use.propertyName;
    const key = (ts.isBindingElement(use) && use.propertyName) || use.name;
    return { start: key.getStart(), end: key.end, text: isShorthand ? `${short}: ${name}` : short };
  });
}

/**
 * The module `built` from `source`, with short private fields. A subclass keeps its own, lest they meet its parent's.
 * @type {(source: string, built: string, isPublic: (name: string) => boolean) => string}
 */
export function withShortPrivateFields(source, built, isPublic) {
  const fields = new Map(classesOf(source).map((owner) => [owner.name?.text, privateFieldsOf(owner)]));
  const edits = classesOf(built).flatMap((owner) => {
    if (!owner.name || owner.heritageClauses || isPublic(owner.name.text)) return [];
    const nodes = descendants(owner);
    return (fields.get(owner.name.text) ?? []).flatMap((name, k) => renaming(owner, nodes, name, `_${k.toString(36)}`));
  });
  edits.sort((first, second) => second.start - first.start);
  return edits.reduce((code, { start, end, text }) => code.slice(0, start) + text + code.slice(end), built);
}

/** For the package in the current folder, after `tsc`. */
export function shortenPrivateFields() {
  const report = readFileSync("api-report.md", "utf8");
  /** @type {(name: string) => boolean} */
  const isPublic = (name) => new RegExp(`\\bclass ${name}\\b`).test(report);
  for (const path of readdirSync("src", { recursive: true, encoding: "utf8" })) {
    const module = `dist/${path.replace(/\.ts$/, ".js")}`;
    const source = path.endsWith(".ts") && existsSync(module) ? readFileSync(`src/${path}`, "utf8") : "";
    if (source.includes("private "))
      writeFileSync(module, withShortPrivateFields(source, readFileSync(module, "utf8"), isPublic));
  }
}
