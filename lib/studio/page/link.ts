/** Takes a request to the session. With a body it is a POST. */
export type Carrier = (path: string, body?: Blob | string) => Promise<Response>;

/** A request that the session turned away. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The way to the session. */
export class Link {
  readonly #carry: Carrier;
  #last: Promise<unknown> = Promise.resolve();

  constructor(carry: Carrier) {
    this.#carry = carry;
  }

  /** The session's answer. */
  async send(path: string, body?: Blob | string): Promise<Response> {
    const response = await this.#carry(path, body);
    if (!response.ok) throw new Refused(response.status, await response.text());
    return response;
  }

  async json<T>(path: string, body?: Blob | string): Promise<T> {
    return await (await this.send(path, body)).json();
  }

  /** The session holds few photos, so each question about one waits for the last. */
  inTurn<T>(ask: () => Promise<T>): Promise<T> {
    const answer = this.#last.then(ask);
    this.#last = answer.catch(() => {});
    return answer;
  }
}
