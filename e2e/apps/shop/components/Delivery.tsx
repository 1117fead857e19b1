// Three bugs that live in no store. With `?mended`, each is written as it should be.
import axios from 'axios';
import { Component, useEffect, useState, type ReactNode } from 'react';
import { requestUrl } from '../backend';
import parcel17 from '../replies/parcel-17.json?url';
import parcel18 from '../replies/parcel-18.json?url';
import stockNorth from '../replies/stock-north.json?url';
import stockSouth from '../replies/stock-south.json?url';

interface Stock {
  readonly warehouse: string;
  readonly lamps: number;
}

interface Parcel {
  readonly id: string;
  readonly stops: readonly string[];
}

const isMended = new URLSearchParams(location.search).has('mended');

const STOCK_URLS: Record<string, string> = { North: `${stockNorth}?delay=900`, South: `${stockSouth}?delay=100` };
const PARCEL_URLS: Record<string, string> = { 'P-17': parcel17, 'P-18': parcel18 };

/** A stale closure: a tag that is saved while another is on its way drops that one. */
function Tags(): ReactNode {
  const [tags, setTags] = useState<readonly string[]>([]);
  async function add(tag: string): Promise<void> {
    await fetch(requestUrl({ tag, delay: 900 }));
    setTags(isMended ? (latest) => [...latest, tag] : [...tags, tag]);
  }
  return (
    <p>
      <output className="grow" aria-label="Tags">
        {tags.join(', ') || 'No tags'}
      </output>
      {['fragile', 'gift'].map((tag) => (
        <button key={tag} onClick={() => void add(tag)}>
          Tag as {tag}
        </button>
      ))}
    </p>
  );
}

/** A race: the slow warehouse's stock replaces that of the one chosen after it. */
function Warehouse(): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [stock, setStock] = useState<Stock>();
  useEffect(() => {
    let isStale = false;
    if (chosen) void axios.get<Stock>(STOCK_URLS[chosen]!).then(({ data }) => isStale || setStock(data));
    return () => void (isStale = isMended);
  }, [chosen]);
  return (
    <p>
      <output className="grow" aria-label="Stock">
        {stock ? `${stock.lamps} in stock in the ${stock.warehouse}` : 'No warehouse'}
      </output>
      {Object.keys(STOCK_URLS).map((name) => (
        <button key={name} aria-pressed={name === chosen} onClick={() => setChosen(name)}>
          {name}
        </button>
      ))}
    </p>
  );
}

/** A crash: for a parcel that has not left yet, the server sends `stops: null`. */
function Route({ parcel: { id, stops } }: { parcel: Parcel }): ReactNode {
  return `${id}: ${(isMended ? (stops ?? ['not sent yet']) : stops).join(' → ')}`;
}

class Apology extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? 'Something went wrong' : this.props.children;
  }
}

function Tracking(): ReactNode {
  const [parcel, setParcel] = useState<Parcel>();
  const track = async (url: string): Promise<void> => setParcel((await (await fetch(url)).json()) as Parcel);
  return (
    <p>
      <output className="grow" aria-label="Parcel">
        {parcel ? (
          <Apology key={parcel.id}>
            <Route parcel={parcel} />
          </Apology>
        ) : (
          'No parcel'
        )}
      </output>
      {Object.entries(PARCEL_URLS).map(([id, url]) => (
        <button key={id} onClick={() => void track(url)}>
          Track {id}
        </button>
      ))}
    </p>
  );
}

export function Delivery(): ReactNode {
  return (
    <section className="card" aria-label="Delivery">
      <h2>Delivery</h2>
      <Tags />
      <Warehouse />
      <Tracking />
    </section>
  );
}
