export interface Transport<Outgoing, Incoming = Outgoing> {
  send(message: Outgoing): void;
  /** Returns the function that stops listening. */
  listen(listener: (message: Incoming) => void): () => void;
}
