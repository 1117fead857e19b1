import 'mcrel/redux';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

interface ViewState {
  rows: number;
  showMore: () => void;
}

export const useViewStore = create<ViewState>()(
  devtools((set) => ({ rows: 14, showMore: () => set(({ rows }) => ({ rows: rows * 2 }), false, 'showMore') }), {
    name: 'view',
    enabled: true,
  }),
);
