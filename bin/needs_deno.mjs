if (!globalThis.Deno) {
  throw new Error(
    'Biruni needs Deno, and does not run under Node. Run your program with "deno run -A", or use the command: npx biruni',
  );
}
