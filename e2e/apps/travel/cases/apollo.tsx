import { ApolloClient, gql, HttpLink, InMemoryCache, type TypedDocumentNode } from '@apollo/client';
import { ApolloProvider, useMutation, useQuery } from '@apollo/client/react';
import { fromApollo } from 'mcrel/adapters/apollo';
import { connectDevtools } from 'mcrel/bridge';
import type { ReactNode } from 'react';
import { expose, type Case } from '../case';

interface Row {
  readonly __typename: 'Row';
  readonly id: number;
  readonly text: string;
}

const ROW: TypedDocumentNode<{ row: Row }, { id: number }> = gql`
  query Row($id: Int) {
    row(id: $id) {
      id
      text
    }
  }
`;
const LIKE: TypedDocumentNode<{ row: Row }, { id: number }> = gql`
  mutation Like($id: Int) {
    row: like(id: $id) {
      id
      text
    }
  }
`;

/** The backend knows no GraphQL, so its reply is made into one. */
async function fetchRow(_: unknown, init?: RequestInit): Promise<Response> {
  const { operationName, variables } = JSON.parse(init!.body as string) as { operationName: string; variables: Row };
  const text: unknown = await (await fetch(`/api/${operationName}/${variables.id}`, init)).json();
  const row = { __typename: 'Row', id: variables.id, text: operationName === 'Like' ? 'liked' : text };
  return Response.json({ data: { row } });
}

export const apollo: Case = ({ store: create }) => {
  const store = create({ page: 1 });
  const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ fetch: fetchRow }) });
  connectDevtools(fromApollo(client), { name: 'cache', enabled: true });
  expose({ client });
  function Page({ id }: { id: number }): ReactNode {
    const { data, loading, error, refetch } = useQuery(ROW, { variables: { id } });
    const [like] = useMutation(LIKE, {
      variables: { id },
      optimisticResponse: { row: { __typename: 'Row', id, text: 'liking' } },
    });
    return (
      <>
        <h1>{error?.message ?? (loading ? 'Loading' : data!.row.text)}</h1>
        <button onClick={() => void refetch().catch(() => {})}>Refetch</button>
        <button onClick={() => void like().catch(() => {})}>Like</button>
      </>
    );
  }
  function Pages(): ReactNode {
    const page = store.use((state) => state.page);
    return <Page key={page} id={page} />;
  }
  return (
    <ApolloProvider client={client}>
      <Pages />
    </ApolloProvider>
  );
};
