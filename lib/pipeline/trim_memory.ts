/**
 * Hands freed memory back to the system. glibc keeps it for each thread that once used it, and over thousands of
 * photos that comes to hundreds of megabytes. Elsewhere, or with no permission for FFI, this does nothing.
 */
export async function trimMemory(): Promise<void> {
  if (Deno.build.os !== "linux" || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return;
  try {
    const libc = Deno.dlopen("libc.so.6", { malloc_trim: { parameters: ["usize"], result: "i32", nonblocking: true } });
    await libc.symbols.malloc_trim(0n).finally(() => libc.close());
  } catch {
    // Another C library, such as musl, which needs none of this.
  }
}
