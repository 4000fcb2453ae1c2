import { useResults } from '../state/results';

/** Names the present scenario's solution to the picture worker, once there is one. */
export function useSolvedId(): number | undefined {
  return useResults(({ status, shown }) => (status === 'solved' ? shown?.id : undefined));
}

/** Whether the present scenario has ended without a solution. */
export function useIsUnsolved(): boolean {
  return useResults(({ status }) => status === 'failed' || status === 'cancelled');
}
