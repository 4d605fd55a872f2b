// The exports of every entry as the compiler sees them, whichever file declares them and whatever aliases they pass.
//
// A type is a text (`number`, `"ok"`, `Date`), or the number of a shape: `{ union }`, `{ of, args }` for a generic type
// that is not ours, or `{ members, calls, news, index }`. The name of a member that may be left out ends in `?`.

import { join } from "node:path";
import { programOf, ts } from "../../scripts/compiler.ts";

/**
 * The `exports` of the package at `root`, what each of their `files` offers, and the `shapes`. `formerPaths` are those of
 * entries that may have moved.
 */
export async function typeGraph(root, formerPaths = []) {
  const { exports } = JSON.parse(Deno.readTextFileSync(join(root, "deno.json")));
  const paths = [...new Set([...Object.values(exports), ...formerPaths])];
  const program = await programOf(root, paths), checker = program.getTypeChecker();
  const shapes = [], numbers = new Map();
  const isOurs = (symbol) => symbol?.declarations?.every((node) => node.getSourceFile().fileName.startsWith(root));

  function refer(type) {
    const text = textOf(type);
    if (text) return text;
    if (!numbers.has(type)) {
      numbers.set(type, shapes.push(null) - 1);
      shapes[numbers.get(type)] = shapeOf(type);
    }
    return numbers.get(type);
  }

  function textOf(type) {
    if (type.flags & ts.TypeFlags.Instantiable) return "generic";
    if (type.isIntersection() && type.types.some(textOf)) return "generic";
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection))) return checker.typeToString(type);
    const isForeign = type.symbol && !isOurs(type.symbol) && !type.symbol.name.startsWith("__");
    if (isForeign && type.symbol.flags & ts.SymbolFlags.Module) return "module";
    return isForeign && !argumentsOf(type) ? type.symbol.name : undefined;
  }

  function argumentsOf(type) {
    if (checker.isTupleType(type)) return checker.getTypeArguments(type);
    const count = { Array: 1, ReadonlyArray: 1, Promise: 1, Iterable: 1, Generator: 1, ZodType: 2, Set: 1, Map: 2 };
    const name = type.symbol?.name.replace(/^Readonly(?=Set|Map)/, "");
    return Object.hasOwn(count, name) ? checker.getTypeArguments(type).slice(0, count[name]) : undefined;
  }

  function shapeOf(type) {
    if (type.isUnion()) return { union: type.types.map(refer) };
    const args = argumentsOf(type);
    if (args) {
      return { of: type.symbol?.name ?? (type.target.readonly ? "ReadonlyTuple" : "Tuple"), args: args.map(refer) };
    }
    const own = type.aliasSymbol && isOurs(type.aliasSymbol) ? type.aliasSymbol : type.symbol;
    const signatures = (list) => list.length > 0 ? list.map(signatureOf) : undefined;
    const [index] = checker.getIndexInfosOfType(type);
    return {
      name: own?.name.startsWith("__") ? undefined : own?.name,
      members: Object.fromEntries(checker.getPropertiesOfType(type).filter(isPublic).map(memberOf)),
      calls: signatures(type.getCallSignatures()),
      news: signatures(type.getConstructSignatures()),
      index: index && refer(index.type),
    };
  }

  function isPublic({ name, valueDeclaration: node }) {
    const isHidden = node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    return !isHidden && !name.startsWith("#") && name !== "prototype";
  }

  function memberOf(symbol) {
    const mark = symbol.flags & ts.SymbolFlags.Optional ? "?" : "";
    return [symbol.name.replace(/^__(@\w+)@\d+$/, "$1") + mark, refer(checker.getTypeOfSymbol(symbol))];
  }

  function signatureOf(signature) {
    const takes = signature.parameters.map((symbol) => refer(checker.getTypeOfSymbol(symbol)));
    return { takes, needs: signature.minArgumentCount, gives: refer(signature.getReturnType()) };
  }

  function exportsOf(path) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, path)));
    return checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value &&
        !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
      return [
        isValue && [exported.name, refer(checker.getTypeOfSymbol(symbol))],
        symbol.flags & ts.SymbolFlags.Type && [`type ${exported.name}`, refer(checker.getDeclaredTypeOfSymbol(symbol))],
      ].filter(Boolean);
    });
  }

  const files = paths.filter((path) => program.getSourceFile(join(root, path)));
  return {
    exports,
    files: Object.fromEntries(files.map((path) => [path, Object.fromEntries(exportsOf(path))])),
    shapes,
  };
}
