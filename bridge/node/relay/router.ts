import { serialize, type Viewer } from '../../core/protocol/messages';
import { seal, unseal } from '../../core/protocol/relay';

export interface End {
  send(text: string): void;
  cutOff(): void;
}

/** What the socket of one who has joined must call. */
export interface Seat {
  readonly onText: (text: string) => void;
  readonly onClose: () => void;
}

/** A feed or a request is named this near a message's start, before any of the app's own values. */
const HEAD_LENGTH = 200;
const CONVERSATION = /^[^[]*?"(?:feed|request)":"(\w{1,64})"/;
const MAX_CONVERSATIONS = 10_000;

const conversationOf = (json: string): string | undefined => CONVERSATION.exec(json.slice(0, HEAD_LENGTH))?.[1];

/** Passes texts between apps and viewers. It parses none and keeps none: each app owns its history. */
export class Router {
  private readonly apps = new Map<string, End>();
  private readonly viewers = new Map<Viewer, End>();
  /** Who opened each feed and request, least recently used first. */
  private readonly conversations = new Map<string, Viewer>();

  get size(): number {
    return this.apps.size + this.viewers.size;
  }

  joinApp(id: string, app: End): Seat {
    // It came back before its earlier socket was known to be dead. Its stores have dropped their viewers.
    if (this.apps.has(id)) this.tellViewers(id, '');
    this.apps.get(id)?.cutOff();
    this.apps.set(id, app);
    return {
      onText: (json) => {
        if (json !== '' && this.apps.get(id) === app) this.tellViewers(id, json);
      },
      onClose: () => {
        if (this.apps.get(id) === app && this.apps.delete(id)) this.tellViewers(id, '');
      },
    };
  }

  joinViewer(id: Viewer, viewer: End): Seat {
    this.viewers.get(id)?.cutOff();
    this.viewers.set(id, viewer);
    viewer.send(seal({ source: '', json: [...this.apps.keys()].join() }));
    return {
      onText: (text) => {
        const envelope = unseal(text);
        if (!envelope) return;
        const conversation = conversationOf(envelope.json);
        if (conversation) this.remember(conversation, id);
        this.tellApps(envelope.source, envelope.json);
      },
      onClose: () => {
        if (this.viewers.get(id) === viewer && this.viewers.delete(id))
          this.tellApps('', serialize({ type: 'detach', viewer: id }));
      },
    };
  }

  private remember(conversation: string, viewer: Viewer): void {
    const { conversations } = this;
    conversations.delete(conversation);
    if (conversations.set(conversation, viewer).size > MAX_CONVERSATIONS)
      conversations.delete(conversations.keys().next().value!);
  }

  private tellApps(source: string, json: string): void {
    for (const [id, app] of this.apps) if (source === '' || source === id) app.send(json);
  }

  /** A viewer ignores another's conversation, so one that is not known can go to all. */
  private tellViewers(source: string, json: string): void {
    const asker = this.conversations.get(conversationOf(json) ?? '');
    const text = seal({ source, json });
    for (const [id, viewer] of this.viewers) if (asker === undefined || asker === id) viewer.send(text);
  }
}
