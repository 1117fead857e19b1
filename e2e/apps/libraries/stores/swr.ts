import { fromSwr } from 'mcrel/adapters/swr';
import { connectDevtools } from 'mcrel/bridge';
import useSWR, { mutate } from 'swr';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

/** What the server holds. */
let inbox: string[] = [];

async function fetchInbox(): Promise<string[]> {
  const message = await fetchMessage();
  return (inbox = [...inbox, message]);
}

const useField = <Name extends keyof Notes>(name: Name): Notes[Name] => useSWR<Notes[Name]>(name, null).data!;

const update = <Name extends keyof Notes>(name: Name, change: (old: Notes[Name]) => Notes[Name]): void =>
  void mutate<Notes[Name]>(name, (old) => change(old!), { revalidate: false });

/** Each field is a key of the default cache. */
export async function create(): Promise<Notebook> {
  for (const [name, data] of Object.entries(firstNotes())) await mutate(name, data, { revalidate: false });
  connectDevtools(fromSwr(), { name: 'notes' });
  return {
    useNotes: function useNotes() {
      const mail = useSWR('inbox', fetchInbox, { revalidateOnMount: false, revalidateOnFocus: false });
      return {
        page: useField('page'),
        notes: useField('notes'),
        views: useField('views'),
        ticks: useField('ticks'),
        loading: mail.isValidating,
        inbox: mail.data!,
        rows: useField('rows'),
      };
    },
    open: (page) => update('page', () => page),
    addNote: (text) => update('notes', (notes) => [...notes, text]),
    countView: () => update('views', (views) => views + 1),
    tick: () => update('ticks', (ticks) => ticks + 1),
    checkMail: () => void mutate('inbox'),
  };
}
