import type { Edits, ExportName, Opening, PhotoInfo, PictureRequest, Questions } from "../protocol.ts";

/** What the server has open. */
export async function fetchOpening(): Promise<Opening> {
  return await (await send("opening")).json();
}

/** Opens a photo in place of the present one. */
export async function upload(file: File): Promise<void> {
  await send(`photo?name=${encodeURIComponent(file.name)}`, file);
}

/** Asks about one photo. The server refuses if another tab has since opened a different one. */
export class ServerLink {
  readonly #query: string;

  constructor(photo: PhotoInfo) {
    this.#query = `?photo=${photo.sha256}`;
  }

  async ask<Name extends keyof Questions>(
    name: Name,
    about: Parameters<Questions[Name]>[0],
  ): Promise<ReturnType<Questions[Name]>> {
    return await (await this.#post(name, about)).json();
  }

  async picture(request: PictureRequest): Promise<ImageBitmap> {
    return await createImageBitmap(await (await this.#post("picture", request)).blob());
  }

  /** Has the browser save a file that the server makes. */
  async download(name: ExportName, edits: Edits): Promise<void> {
    const response = await this.#post(`export/${name}`, edits), link = document.createElement("a");
    link.download = decodeURIComponent(response.headers.get("file-name")!);
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  #post(path: string, body: unknown): Promise<Response> {
    return send(path + this.#query, JSON.stringify(body));
  }
}

async function send(path: string, body?: BodyInit): Promise<Response> {
  const response = await fetch(path, { method: body === undefined ? "GET" : "POST", body }).catch(() => {
    throw new Error("The studio does not answer. Is it still running in the terminal?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}
