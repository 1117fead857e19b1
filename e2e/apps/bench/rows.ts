export interface Row {
  id: number;
  title: string;
  done: boolean;
  tags: string[];
  meta: { n: number; owner: string };
}

/** About 120 bytes of JSON. */
export function createRow(id: number): Row {
  return {
    id,
    title: `Row ${id} of a long table of tasks`,
    done: false,
    tags: ['alpha', `t${id % 97}`],
    meta: { n: id, owner: `user${id % 50}` },
  };
}

export function toggleRow(rows: readonly Row[], id: number): Row[] {
  return rows.map((row) => (row.id === id ? { ...row, done: !row.done } : row));
}
