import { createContext, useContext } from 'react';
import { useStore, type DeepReadonly } from '../../../store/index';
import type { Panel } from './panel';
import type { ViewState } from './view-state';

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  return useContext(PanelContext)!;
}

export function useView<R>(selector: (state: DeepReadonly<ViewState>) => R): R {
  return useStore(usePanel().view, selector);
}
