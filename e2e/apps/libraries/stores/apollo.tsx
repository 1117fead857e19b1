import { ApolloClient, ApolloLink, gql, InMemoryCache, type TypedDocumentNode } from '@apollo/client';
import { ApolloProvider, useQuery } from '@apollo/client/react';
import { fromApollo } from 'mcrel/adapters/apollo';
import { connectDevtools } from 'mcrel/bridge';
import { from } from 'rxjs';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

const NOTES: TypedDocumentNode<Notes> = gql`
  query Notes {
    page
    notes
    views
    ticks
    loading
    inbox
    rows
  }
`;
const MESSAGE: TypedDocumentNode<{ message: string }> = gql`
  query Message {
    message
  }
`;

export function create(): Notebook {
  const link = new ApolloLink(() => from(fetchMessage().then((message) => ({ data: { message } }))));
  const client = new ApolloClient({ cache: new InMemoryCache(), link });
  client.writeQuery({ query: NOTES, data: firstNotes() });
  connectDevtools(fromApollo(client), { name: 'notes' });

  const update = <Name extends keyof Notes>(name: Name, change: (old: Notes[Name]) => Notes[Name]): void => {
    const query: TypedDocumentNode<Record<string, Notes[Name]>> = gql(`query ${name} { ${name} }`);
    client.cache.updateQuery({ query }, (old) => ({ [name]: change(old![name]!) }));
  };

  async function checkMail(): Promise<void> {
    update('loading', () => true);
    const { data } = await client.query({ query: MESSAGE, fetchPolicy: 'network-only' });
    update('inbox', (inbox) => [...inbox, data!.message]);
    update('loading', () => false);
  }

  return {
    useNotes: function useNotes() {
      return useQuery(NOTES).data!;
    },
    open: (page) => update('page', () => page),
    addNote: (text) => update('notes', (notes) => [...notes, text]),
    countView: () => update('views', (views) => views + 1),
    tick: () => update('ticks', (ticks) => ticks + 1),
    checkMail: () => void checkMail(),
    Root: ({ children }) => <ApolloProvider client={client}>{children}</ApolloProvider>,
  };
}
