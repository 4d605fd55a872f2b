// In a page that is opened from a disk, WebKit lets no worker read a blob, not even its own. The page then does it.
/// <reference lib="dom" />
import type { PageErrand } from "../protocol.ts";

const canRead = new Blob(["."]).arrayBuffer().then(() => true, () => false);

/** The picture in the bytes of an image file. */
export async function bitmapOf(bytes: Uint8Array, options: ImageBitmapOptions): Promise<ImageBitmap> {
  return await canRead ? createImageBitmap(new Blob([bytes as BlobPart]), options) : viaPage({ bytes, options });
}

/** The content of a blob. */
export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await (await canRead ? blob.arrayBuffer() : viaPage<ArrayBuffer>({ blob })));
}

function viaPage<T>(errand: PageErrand): Promise<T> {
  const { port1, port2 } = new MessageChannel();
  postMessage({ errand }, { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      if (data) resolve(data);
      else reject(new Error("the browser cannot read it"));
    };
  });
}
